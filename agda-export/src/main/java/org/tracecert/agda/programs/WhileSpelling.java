package org.tracecert.agda.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Datum;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Ordering;
import org.tracecert.certificates.programs.WhileStatement;

/**
 * A problem in the terms of {@code Programs.agda} or {@code Programs/Armv8.agda}, with the user's
 * names for its variables.
 */
final class WhileSpelling {
  private static final int DEEPEST_INDENT = 20;

  private final ProgramProblem problem;
  private final List<String> names;
  private final boolean arm;

  WhileSpelling(ProgramProblem problem) {
    this.problem = problem;
    this.names = problem.variables().stream().map(ProgramProblem.Declaration::name).toList();
    this.arm = problem.model() == ReorderingModel.ARMV8;
    Unstatable.unless(
        problem.relation() == null || problem.model() == ReorderingModel.SC,
        "a relation goes with the model sc");
  }

  Datum model() {
    List<InstructionPair> pairs = problem.relation();
    if (pairs == null) {
      return word(problem.model());
    }
    return Datum.of(
        "relation",
        Datum.list(pairs, pair -> Datum.tuple(Datum.nat(pair.earlier()), Datum.nat(pair.later())))
            .named("pairs", "(Nat × Nat)"));
  }

  Datum variables() {
    return Datum.list(
            problem.variables(), v -> Datum.tuple(Datum.text(v.name()), integer(v.initial())))
        .named("variables", "(String × Int)");
  }

  Datum states(List<Map<String, BigInteger>> states) {
    return Datum.list(states, this::state).named("states", "State");
  }

  private Datum state(Map<String, BigInteger> state) {
    Unstatable.unless(
        state.size() == names.size() && state.keySet().equals(Set.copyOf(names)),
        "a state is not over the program's variables");
    return new Datum.Remarked(
        names.stream().map(name -> name + "=" + state.get(name)).collect(Collectors.joining(" ")),
        Datum.list(names.stream().map(state::get).toList(), WhileSpelling::integer));
  }

  /** The program as a compiled checker reads it. Under ARMv8 it is the list of its threads. */
  Datum program() {
    return arm ? Datum.list(problem.threads(), this::program) : program(problem.program());
  }

  /** The same program as source, with an instruction on each line. */
  String source(AgdaModule module) {
    return arm ? column(problem.threads(), module, 1) : source(problem.program(), module, 1);
  }

  private Datum program(WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return Datum.of("⟨_⟩", Datum.tuple(Datum.nat(one.instruction()), instruction(one)));
    } else if (statement instanceof WhileStatement.Repeat loop) {
      return Datum.of("repeat", program(loop.body()));
    }
    return Datum.of(joint(statement), Datum.list(statement.parts(), this::program));
  }

  private String source(WhileStatement statement, AgdaModule module, int depth) {
    if (statement instanceof WhileStatement.Do one) {
      return "⟨ %d , %s ⟩"
          .formatted(one.instruction(), instruction(one).source(module, Datum.LOOSEST));
    } else if (statement instanceof WhileStatement.Repeat loop) {
      return Literals.apply("repeat", source(loop.body(), module, depth));
    }
    return Literals.apply(joint(statement), "(" + column(statement.parts(), module, depth) + ")");
  }

  private String column(List<WhileStatement> statements, AgdaModule module, int depth) {
    String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    StringBuilder parts = new StringBuilder();
    for (WhileStatement part : statements) {
      parts.append('\n').append(indent).append(source(part, module, depth + 1)).append(" ∷");
    }
    return parts + " []";
  }

  private String joint(WhileStatement statement) {
    if (statement instanceof WhileStatement.Sequence) {
      return "sequence";
    } else if (statement instanceof WhileStatement.Choice) {
      return "choice";
    }
    Unstatable.unless(!arm, "under ARMv8 a thread cannot start threads");
    return "parallel";
  }

  /** Barriers, acquiring and releasing belong to ARMv8, and an access to it or TSO. */
  private Datum instruction(WhileStatement.Do one) {
    WhileInstruction instruction = problem.instructions().get(one.instruction());
    boolean tso = problem.model() == ReorderingModel.TSO;
    if (instruction instanceof Assign assign) {
      return Datum.of(
          "assign", place(assign.target(), assign.subscript()), formula(assign.value()));
    } else if (instruction instanceof WhileInstruction.Test test) {
      return Datum.of("test", formula(test.condition()));
    } else if (instruction instanceof WhileInstruction.Assert check) {
      return Datum.of("assert", formula(check.condition()));
    } else if (instruction instanceof WhileInstruction.Load load
        && tso
        && load.ordering() == null) {
      return Datum.of("load", variable(load.register()), place(load.address(), load.subscript()));
    } else if (instruction instanceof WhileInstruction.Store store
        && tso
        && store.ordering() == null) {
      return Datum.of("store", place(store.address(), store.subscript()), formula(store.value()));
    } else if (instruction instanceof WhileInstruction.Load load && arm) {
      return Datum.of(
          "load",
          ordering(load.ordering(), Ordering.ACQUIRE),
          variable(load.register()),
          place(load.address(), load.subscript()));
    } else if (instruction instanceof WhileInstruction.Store store && arm) {
      return Datum.of(
          "store",
          ordering(store.ordering(), Ordering.RELEASE),
          place(store.address(), store.subscript()),
          formula(store.value()));
    } else if (instruction instanceof WhileInstruction.Barrier barrier && arm) {
      return Datum.of(
          switch (barrier.strength()) {
            case LOADS -> "fence-loads";
            case STORES -> "fence-stores";
            case ISB -> "isb";
          });
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      return Datum.of(
          "atomic", formula(atomic.condition()), Datum.list(atomic.assignments(), this::write));
    }
    Unstatable.unless(
        instruction instanceof WhileInstruction.Fence, "an instruction is not one of the model's");
    return Datum.of("fence");
  }

  private static Datum ordering(@Nullable Ordering used, Ordering allowed) {
    Unstatable.unless(used == null || used == allowed, "a load releases, or a store acquires");
    return used == null ? Datum.of("relaxed") : word(used);
  }

  private Datum write(Assign assign) {
    return Datum.tuple(place(assign.target(), assign.subscript()), formula(assign.value()));
  }

  private Datum place(int first, @Nullable Subscript subscript) {
    return subscript == null ? Datum.of("plain", variable(first)) : cell("cell", first, subscript);
  }

  private Datum cell(String constructor, int first, Subscript subscript) {
    Unstatable.unless(
        0 < subscript.length() && subscript.length() <= names.size() - first,
        "an array is empty, or reaches past the variables");
    return Datum.of(
        constructor, variable(first), Datum.nat(subscript.length()), formula(subscript.index()));
  }

  private Datum formula(Formula formula) {
    if (formula instanceof Formula.Binary binary) {
      Unstatable.unless(hasProperDivisor(binary), "a divisor is no positive constant");
      return Datum.of(
          "binary", word(binary.operator()), formula(binary.left()), formula(binary.right()));
    } else if (formula instanceof Formula.Not not) {
      return Datum.of("negation", formula(not.operand()));
    } else if (formula instanceof Formula.Variable variable) {
      return Datum.of("var", variable(variable.index()));
    } else if (formula instanceof Formula.Element element) {
      return cell("element", element.first(), element.subscript());
    }
    return Datum.of("constant", integer(((Formula.Constant) formula).value()));
  }

  private static boolean hasProperDivisor(Formula.Binary binary) {
    return (binary.operator() != Formula.Operator.DIVIDE
            && binary.operator() != Formula.Operator.REMAINDER)
        || (binary.right() instanceof Formula.Constant divisor && divisor.value().signum() > 0);
  }

  private Datum variable(int index) {
    return Datum.of("the", Datum.text(names.get(Objects.checkIndex(index, names.size()))));
  }

  private static Datum integer(BigInteger value) {
    return value.signum() < 0
        ? Datum.of("negsuc", Datum.of(Literals.nat(value.not())))
        : Datum.of("pos", Datum.of(Literals.nat(value)));
  }

  private static Datum word(Enum<?> constant) {
    return Datum.of(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }
}

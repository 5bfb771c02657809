package org.tracecert.agda.programs;

import static org.tracecert.agda.Literals.apply;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/** States that every listed state is final, in the semantics of {@code Programs.agda}. */
public final class ProgramExport {

  private static final int MOST_INSTRUCTIONS = 1000;
  private static final int MOST_VALUES = 20_000;
  private static final int MOST_STEPS = 10_000;
  private static final int DEEPEST_INDENT = 20;

  /** Nothing is simplified in Agda, so the cost of a run grows with the square of its length. */
  private static final int MOST_SQUARED_STEPS = 500_000;

  private final ProgramProblem problem;
  private final List<String> names;

  private ProgramExport(ProgramProblem problem) {
    this.problem = problem;
    this.names = problem.variables().stream().map(ProgramProblem.Declaration::name).toList();
  }

  /** The claim for a certificate, which need not have been checked. */
  public static AgdaClaim of(ProgramCertificate certificate) {
    AgdaFragment.require(certificate);
    if (certificate.verdict().states().isEmpty()) {
      throw new NoOpinion("Agda replays the runs to final states, and this certificate lists none");
    }
    String confirmed = "each listed state has a run";
    return new AgdaClaim(
        certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED
            ? Scope.part(confirmed, "there is no other final state")
            : Scope.whole(confirmed),
        new ProgramExport(certificate.problem()).problem(certificate.verdict().states()),
        new AgdaModule("Witness").rows("runs", runs(certificate.witness())),
        new AgdaModule("Claim")
            .open("Programs", "Programs.Check", "Problem", "Witness")
            .define(
                "claim",
                "All (Final model initial program) states",
                "sound model initial program states runs refl"));
  }

  private AgdaModule problem(List<Map<String, BigInteger>> states) {
    NoOpinion.requireAtMost(
        problem.instructions().size(), MOST_INSTRUCTIONS, "Agda", "instructions");
    NoOpinion.requireAtMost(
        (long) states.size() * names.size(), MOST_VALUES, "Agda", "values in the final states");
    return new AgdaModule("Problem")
        .open("Programs")
        .define("model", "Model", word(problem.model()))
        .comment("The name of each position of a state.")
        .list("names", "String", names.stream().map(Literals::string).toList())
        .list(
            "initial",
            "Int",
            problem.variables().stream()
                .map(variable -> Literals.integer(variable.initial()))
                .toList())
        .define("program", "Program", statement(problem.program(), 1))
        .list("states", "State", states.stream().map(this::state).toList());
  }

  /** The positions along each run, taken out of the tree. */
  private static List<int[]> runs(ProgramWitness witness) {
    List<int[]> runs = new ArrayList<>();
    long total = 0;
    long squares = 0;
    for (int last : witness.runs()) {
      Deque<Integer> positions = new ArrayDeque<>();
      for (int at = last; at != RunStep.START; at = witness.steps().get(at).after()) {
        Unstatable.unless(witness.steps().get(at).after() < at, "a run goes round in a circle");
        positions.push(witness.steps().get(at).position());
      }
      total += positions.size();
      squares += (long) positions.size() * positions.size();
      NoOpinion.requireAtMost(
          squares, MOST_SQUARED_STEPS, "Agda", "squared steps, summed over the runs");
      NoOpinion.requireAtMost(total, MOST_STEPS, "Agda", "steps in all runs");
      runs.add(positions.stream().mapToInt(position -> position).toArray());
    }
    return runs;
  }

  private String state(Map<String, BigInteger> state) {
    Unstatable.unless(
        state.size() == names.size() && state.keySet().equals(Set.copyOf(names)),
        "a state is not over the program's variables");
    return Literals.list(names.stream().map(state::get).toList(), Literals::integer);
  }

  private String statement(WhileStatement statement, int depth) {
    if (statement instanceof WhileStatement.Do one) {
      return "⟨ " + instruction(problem.instructions().get(one.instruction())) + " ⟩";
    } else if (statement instanceof WhileStatement.Repeat loop) {
      return apply("repeat", statement(loop.body(), depth));
    }
    String join =
        statement instanceof WhileStatement.Sequence
            ? "sequence"
            : statement instanceof WhileStatement.Choice ? "choice" : "parallel";
    String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    StringBuilder parts = new StringBuilder("(");
    for (WhileStatement part : statement.parts()) {
      parts.append('\n').append(indent).append(statement(part, depth + 1)).append(" ∷");
    }
    return apply(join, parts + " [])");
  }

  private String instruction(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      return apply("assign", variable(assign.target()), formula(assign.value()));
    } else if (instruction instanceof WhileInstruction.Test test) {
      return apply("test", formula(test.condition()));
    } else if (instruction instanceof WhileInstruction.Load load) {
      return apply("load", variable(load.register()), variable(load.address()));
    } else if (instruction instanceof WhileInstruction.Store store) {
      return apply("store", variable(store.address()), formula(store.value()));
    }
    return "fence";
  }

  private String formula(Formula formula) {
    if (formula instanceof Formula.Binary binary) {
      return apply(
          "binary", word(binary.operator()), formula(binary.left()), formula(binary.right()));
    } else if (formula instanceof Formula.Not not) {
      return apply("negation", formula(not.operand()));
    } else if (formula instanceof Formula.Variable variable) {
      return apply("var", variable(variable.index()));
    }
    return apply("constant", Literals.integer(((Formula.Constant) formula).value()));
  }

  private String variable(int index) {
    return Literals.nat(Objects.checkIndex(index, names.size()));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

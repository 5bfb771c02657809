package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Cause;
import org.tracecert.certificates.programs.WhileInstruction.Ordering;
import org.tracecert.certificates.programs.WhileInstruction.Strength;
import org.tracecert.certificates.programs.WhileStatement;

/** Writes a program with the few instructions and statements that a certificate has. */
final class WhileLowering {

  /**
   * The statement that an instruction comes from, the innermost label around it, and its thread.
   */
  record Origin(SourceStatement statement, @Nullable String label, int thread) {}

  private static final WhileStatement SKIP = new WhileStatement.Sequence(List.of());
  private static final Formula ZERO = constant(0);
  private static final Formula ONE = constant(1);

  private final WhileSource source;
  private final ReorderingModel model;
  private final List<WhileInstruction> instructions = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private SourceStatement current;
  private @Nullable String label;
  private int thread;
  private int lastThread;
  private boolean failIsTest;

  WhileLowering(WhileSource source, ReorderingModel model) {
    this.source = source;
    this.model = model;
    this.current = source.body();
  }

  /**
   * The program 0 swallows all that stands before it, assertions too. So where there are
   * assertions, {@code fail} is written as a test that never holds.
   */
  ProgramProblem problem() {
    ProgramProblem problem = lowerAll();
    failIsTest = problem.hasAssertions();
    return failIsTest ? lowerAll() : problem;
  }

  /** For each instruction of the problem, where it comes from. */
  List<Origin> origins() {
    return origins;
  }

  private ProgramProblem lowerAll() {
    instructions.clear();
    origins.clear();
    lastThread = 0;
    WhileStatement program = lower(source.body());
    return new ProgramProblem(
        model,
        source.variables().stream()
            .map(variable -> new ProgramProblem.Declaration(variable.name(), variable.initial()))
            .toList(),
        List.copyOf(instructions),
        program,
        failIsTest
            ? origins.stream().map(origin -> origin.statement().span().line()).toList()
            : null,
        null);
  }

  private WhileStatement lower(SourceStatement statement) {
    SourceStatement outer = current;
    current = statement;
    WhileStatement lowered = control(statement);
    current = outer;
    return lowered;
  }

  private WhileStatement control(SourceStatement statement) {
    if (statement instanceof SourceStatement.Sequence sequence) {
      return new WhileStatement.Sequence(sequence.parts().stream().map(this::lower).toList());
    } else if (statement instanceof SourceStatement.Choice choice) {
      return failIsTest && choice.parts().isEmpty()
          ? test(ZERO)
          : new WhileStatement.Choice(choice.parts().stream().map(this::lower).toList());
    } else if (statement instanceof SourceStatement.Parallel parallel) {
      return threads(parallel.parts());
    } else if (statement instanceof SourceStatement.Repeat loop) {
      return new WhileStatement.Repeat(lower(loop.body()));
    } else if (statement instanceof SourceStatement.If branch) {
      return inOrder(
          bounds(branch.condition()),
          either(
              both(test(branch.condition()), lower(branch.then())),
              both(test(new Formula.Not(branch.condition())), lower(branch.otherwise()))));
    } else if (statement instanceof SourceStatement.While loop) {
      Formula condition = loop.condition();
      WhileStatement before = bounds(condition);
      WhileStatement round = inOrder(both(test(condition), lower(loop.body())), bounds(condition));
      return inOrder(
          before, both(new WhileStatement.Repeat(round), test(new Formula.Not(condition))));
    } else if (statement instanceof SourceStatement.Labelled labelled) {
      String outer = label;
      label = labelled.label();
      WhileStatement body = lower(labelled.body());
      label = outer;
      return body;
    }
    return action(statement);
  }

  /** The first thread of a fork keeps the number, and so the locks, of the thread that forks. */
  private WhileStatement threads(List<SourceStatement> parts) {
    int parent = thread;
    List<WhileStatement> threads = new ArrayList<>();
    for (SourceStatement part : parts) {
      thread = threads.isEmpty() ? parent : ++lastThread;
      threads.add(lower(part));
    }
    thread = parent;
    return new WhileStatement.Parallel(threads);
  }

  private WhileStatement action(SourceStatement statement) {
    if (statement instanceof SourceStatement.Test test) {
      return inOrder(bounds(test.condition()), test(test.condition()));
    } else if (statement instanceof SourceStatement.Assert check) {
      return inOrder(
          bounds(check.condition()),
          emit(new WhileInstruction.Assert(check.condition(), Cause.ASSERTION)));
    } else if (statement instanceof SourceStatement.Assign assign) {
      return inOrder(bounds(assign.target(), assign.value()), assignment(assign));
    } else if (statement instanceof SourceStatement.Fence fence) {
      return fence(fence.strength());
    } else if (statement instanceof SourceStatement.CompareAndSwap cas) {
      Formula found = new Formula.Binary(Operator.EQUAL, cas.location(), cas.expected());
      return inOrder(
          bounds(cas.location(), cas.expected(), cas.value(), cas.result()),
          either(
              atomic(found, set(cas.location(), cas.value()), set(cas.result(), ONE)),
              atomic(new Formula.Not(found), set(cas.result(), ZERO))));
    } else if (statement instanceof SourceStatement.Exchange swap) {
      return exchange(swap.result(), swap.location(), swap.value());
    } else if (statement instanceof SourceStatement.FetchAndAdd add) {
      Formula sum = new Formula.Binary(Operator.PLUS, add.location(), add.value());
      return exchange(add.result(), add.location(), sum);
    } else if (statement instanceof SourceStatement.Lock lock) {
      Formula owner = new Formula.Variable(lock.variable());
      Formula free = new Formula.Binary(Operator.EQUAL, owner, ZERO);
      return atomic(free, set(owner, constant(thread + 1)));
    }
    Formula owner = new Formula.Variable(((SourceStatement.Unlock) statement).variable());
    Formula held = new Formula.Binary(Operator.EQUAL, owner, constant(thread + 1));
    return either(
        atomic(held, set(owner, ZERO)),
        both(atomic(new Formula.Not(held)), emit(new WhileInstruction.Assert(ZERO, Cause.UNLOCK))));
  }

  private WhileStatement assignment(SourceStatement.Assign assign) {
    Formula target = assign.target();
    Formula value = assign.value();
    Ordering ordering = assign.ordering();
    Ordering kept = model == ReorderingModel.ARMV8 ? ordering : null;
    if (model.hasLoadsAndStores() && source.isMemory(target)) {
      return emit(new WhileInstruction.Store(first(target), value, subscript(target), kept));
    } else if (model.hasLoadsAndStores() && source.isMemory(value)) {
      return emit(new WhileInstruction.Load(first(target), first(value), subscript(value), kept));
    }
    return inOrder(
        ordering == Ordering.RELEASE ? fence(Strength.STORES) : SKIP,
        emit(new Assign(first(target), value, subscript(target))),
        ordering == Ordering.ACQUIRE ? fence(Strength.LOADS) : SKIP);
  }

  /**
   * SC and TSO already keep all that a weak fence keeps. The model "while" has full fences only.
   */
  private WhileStatement fence(@Nullable Strength strength) {
    if (strength == null || model == ReorderingModel.WHILE) {
      return emit(new WhileInstruction.Fence());
    }
    return model == ReorderingModel.ARMV8 ? emit(new WhileInstruction.Barrier(strength)) : SKIP;
  }

  private WhileStatement exchange(@Nullable Formula result, Formula location, Formula value) {
    return inOrder(
        bounds(location, value, result), atomic(ONE, set(location, value), set(result, location)));
  }

  private WhileStatement atomic(Formula condition, @Nullable Assign... assignments) {
    List<Assign> made = Arrays.stream(assignments).filter(Objects::nonNull).toList();
    return emit(new WhileInstruction.Atomic(condition, made));
  }

  private static @Nullable Assign set(@Nullable Formula location, Formula value) {
    return location == null ? null : new Assign(first(location), value, subscript(location));
  }

  /** The assertion that these formulas stay within their arrays, if they index any. */
  private WhileStatement bounds(@Nullable Formula... formulas) {
    return ArrayBounds.of(Arrays.stream(formulas).filter(Objects::nonNull).toList())
        .map(condition -> emit(new WhileInstruction.Assert(condition, Cause.BOUNDS)))
        .orElse(SKIP);
  }

  private WhileStatement test(Formula condition) {
    return emit(new WhileInstruction.Test(condition));
  }

  private WhileStatement emit(WhileInstruction instruction) {
    instructions.add(instruction);
    origins.add(new Origin(current, label, thread));
    return new WhileStatement.Do(instructions.size() - 1);
  }

  private static WhileStatement both(WhileStatement first, WhileStatement second) {
    return new WhileStatement.Sequence(List.of(first, second));
  }

  private static WhileStatement either(WhileStatement one, WhileStatement other) {
    return new WhileStatement.Choice(List.of(one, other));
  }

  /** The sequence of those parts that are not {@code skip}. */
  private static WhileStatement inOrder(WhileStatement... parts) {
    List<WhileStatement> kept = Arrays.stream(parts).filter(part -> !part.equals(SKIP)).toList();
    return kept.size() == 1 ? kept.get(0) : new WhileStatement.Sequence(kept);
  }

  private static int first(Formula location) {
    return location instanceof Formula.Element cell
        ? cell.first()
        : ((Formula.Variable) location).index();
  }

  private static @Nullable Subscript subscript(Formula location) {
    return location instanceof Formula.Element cell ? cell.subscript() : null;
  }

  private static Formula constant(int value) {
    return new Formula.Constant(BigInteger.valueOf(value));
  }
}

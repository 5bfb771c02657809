package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assert;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Atomic;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.certificates.programs.WhileStatement;

/**
 * Final states and failures without derivatives: settle every choice and loop first, then run the
 * events in each order in which an event passes only what θ lets it. Under {@code sc} that is plain
 * interleaving.
 */
final class WhileBruteForce {

  /** The final states of the runs that do not fail, and the instructions at which others do. */
  record Truth(Set<Map<String, BigInteger>> states, Set<Integer> failures) {}

  private static final int ROUNDS = 2;

  /** An instruction, with the numbers of the events before it in program order. */
  private record Event(int index, WhileInstruction instruction, List<Integer> before) {}

  private record Write(int variable, BigInteger value) {}

  private record Point(Set<Integer> done, Map<Integer, Write> buffered, List<BigInteger> state) {}

  private final ReorderingModel model;
  private final List<InstructionPair> relation;
  private final Set<Integer> failures;
  private final List<Event> events;
  private final Set<Point> seen = new HashSet<>();

  private WhileBruteForce(ProgramProblem problem, List<Event> events, Set<Integer> failures) {
    this.model = problem.model();
    this.relation = Objects.requireNonNullElse(problem.relation(), List.of());
    this.failures = failures;
    this.events = events;
  }

  static Truth of(ProgramProblem problem) {
    Set<Integer> failures = new HashSet<>();
    Set<Map<String, BigInteger>> states = new HashSet<>();
    List<BigInteger> initial =
        problem.variables().stream().map(ProgramProblem.Declaration::initial).toList();
    for (List<Event> events : unfold(problem, problem.program())) {
      WhileBruteForce search = new WhileBruteForce(problem, events, failures);
      search.visit(new Point(Set.of(), Map.of(), initial));
      search.seen.stream()
          .filter(point -> point.done().size() == events.size())
          .forEach(
              point ->
                  states.add(
                      IntStream.range(0, initial.size())
                          .boxed()
                          .collect(
                              Collectors.toMap(
                                  i -> problem.variables().get(i).name(), point.state()::get))));
    }
    return new Truth(states, failures);
  }

  private static List<List<Event>> unfold(ProgramProblem problem, WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return List.of(
          List.of(
              new Event(
                  one.instruction(), problem.instructions().get(one.instruction()), List.of())));
    } else if (statement instanceof WhileStatement.Repeat loop) {
      return unfold(
          problem,
          new WhileStatement.Choice(
              IntStream.rangeClosed(0, ROUNDS)
                  .<WhileStatement>mapToObj(
                      n -> new WhileStatement.Sequence(Collections.nCopies(n, loop.body())))
                  .toList()));
    } else if (statement instanceof WhileStatement.Choice) {
      return statement.parts().stream().flatMap(part -> unfold(problem, part).stream()).toList();
    }
    List<List<Event>> all = List.of(List.of());
    for (WhileStatement part : statement.parts()) {
      List<List<Event>> next = unfold(problem, part);
      all =
          all.stream()
              .flatMap(
                  left ->
                      next.stream()
                          .map(
                              right ->
                                  join(left, right, statement instanceof WhileStatement.Sequence)))
              .toList();
    }
    return all;
  }

  private static List<Event> join(List<Event> left, List<Event> right, boolean ordered) {
    List<Event> both = new ArrayList<>(left);
    for (Event event : right) {
      Stream<Integer> outer = IntStream.range(0, ordered ? left.size() : 0).boxed();
      both.add(
          new Event(
              event.index(),
              event.instruction(),
              Stream.concat(outer, event.before().stream().map(i -> i + left.size())).toList()));
    }
    return both;
  }

  private void visit(Point point) {
    if (!seen.add(point)) {
      return;
    }
    for (int i = 0; i < events.size(); i++) {
      int later = i;
      if (!point.done().contains(i)
          && events.get(i).before().stream()
              .allMatch(
                  earlier -> point.done().contains(earlier) || theta(point, earlier, later))) {
        run(point, i);
      }
    }
  }

  private boolean theta(Point point, int earlier, int later) {
    WhileInstruction a = events.get(earlier).instruction();
    WhileInstruction b = events.get(later).instruction();
    if (model == ReorderingModel.SC) {
      return relation.contains(
          new InstructionPair(events.get(earlier).index(), events.get(later).index()));
    } else if (model == ReorderingModel.WHILE) {
      return (a instanceof Assign || a instanceof Assert)
          && (b instanceof Assign || b instanceof Assert || b instanceof Test)
          && events.get(earlier).index() != events.get(later).index()
          && IntStream.range(0, point.state().size())
              .noneMatch(
                  x -> (sets(a, x) && (sets(b, x) || reads(b, x))) || (sets(b, x) && reads(a, x)));
    }
    int register =
        b instanceof Load load ? load.register() : b instanceof Assign y ? y.target() : -1;
    if (point.buffered().containsKey(earlier)) {
      return register >= 0
          || b instanceof Assert
          || (b instanceof Store && !point.buffered().containsKey(later));
    }
    return (a instanceof Test || a instanceof Assert) && register >= 0 && !reads(a, register);
  }

  private void run(Point point, int number) {
    Set<Integer> done = new HashSet<>(point.done());
    Map<Integer, Write> buffered = new HashMap<>(point.buffered());
    List<BigInteger> old = point.state();
    List<BigInteger> state = new ArrayList<>(old);
    WhileInstruction instruction = events.get(number).instruction();
    done.add(number);
    if (instruction instanceof Test test && value(test.condition(), old) == 0) {
      return;
    } else if (instruction instanceof Assert check && value(check.condition(), old) == 0) {
      failures.add(events.get(number).index());
      return;
    } else if (instruction instanceof Atomic atomic) {
      if (value(atomic.condition(), old) == 0) {
        return;
      }
      atomic.assignments().forEach(assign -> assign(assign, old, state));
    } else if (instruction instanceof Assign assign) {
      assign(assign, old, state);
    } else if (buffered.containsKey(number)) {
      Write write = buffered.remove(number);
      state.set(write.variable(), write.value());
    } else if (instruction instanceof Store store) {
      BigInteger value = BigInteger.valueOf(value(store.value(), old));
      buffered.put(number, new Write(cell(store.address(), store.subscript(), old), value));
      done.remove(number);
    } else if (instruction instanceof Load load) {
      int address = cell(load.address(), load.subscript(), old);
      state.set(
          load.register(),
          events.get(number).before().stream()
              .filter(i -> buffered.containsKey(i) && buffered.get(i).variable() == address)
              .max(Integer::compare)
              .map(buffered::get)
              .map(Write::value)
              .orElse(old.get(address)));
    }
    visit(new Point(done, buffered, state));
  }

  private static void assign(Assign assign, List<BigInteger> old, List<BigInteger> state) {
    state.set(
        cell(assign.target(), assign.subscript(), old),
        BigInteger.valueOf(value(assign.value(), old)));
  }

  static int cell(int first, @Nullable Subscript subscript, List<BigInteger> state) {
    return subscript == null
        ? first
        : first + Math.floorMod(value(subscript.index(), state), subscript.length());
  }

  private static boolean sets(WhileInstruction instruction, int variable) {
    return instruction instanceof Assign assign
        && covers(assign.target(), assign.subscript(), variable);
  }

  private static boolean covers(int first, @Nullable Subscript subscript, int variable) {
    return first <= variable && variable < first + (subscript == null ? 1 : subscript.length());
  }

  private static boolean reads(WhileInstruction instruction, int variable) {
    if (instruction instanceof Assign assign) {
      return uses(assign.value(), variable)
          || (assign.subscript() != null && uses(assign.subscript().index(), variable));
    }
    return uses(
        instruction instanceof Test test ? test.condition() : ((Assert) instruction).condition(),
        variable);
  }

  static boolean uses(Formula formula, int variable) {
    return formula.equals(new Formula.Variable(variable))
        || (formula instanceof Formula.Element cell
            && (covers(cell.first(), cell.subscript(), variable)
                || uses(cell.subscript().index(), variable)))
        || (formula instanceof Formula.Not not && uses(not.operand(), variable))
        || (formula instanceof Formula.Binary binary
            && (uses(binary.left(), variable) || uses(binary.right(), variable)));
  }

  static long value(Formula formula, List<BigInteger> state) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value().longValueExact();
    } else if (formula instanceof Formula.Variable variable) {
      return state.get(variable.index()).longValueExact();
    } else if (formula instanceof Formula.Element cell) {
      return state.get(cell(cell.first(), cell.subscript(), state)).longValueExact();
    } else if (formula instanceof Formula.Not not) {
      return value(not.operand(), state) == 0 ? 1 : 0;
    }
    Formula.Binary binary = (Formula.Binary) formula;
    long a = value(binary.left(), state);
    long b = value(binary.right(), state);
    return switch (binary.operator()) {
      case PLUS -> Math.addExact(a, b);
      case MINUS -> Math.subtractExact(a, b);
      case TIMES -> Math.multiplyExact(a, b);
      case DIVIDE -> Math.floorDiv(a, b);
      case REMAINDER -> Math.floorMod(a, b);
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
    };
  }
}

package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/**
 * Final states without derivatives: settle every choice and loop first, then run the events in each
 * order in which an event passes only what θ lets it. Under {@code sc} that is plain interleaving.
 */
final class WhileBruteForce {

  private static final int ROUNDS = 2;

  /** An instruction, with the numbers of the events before it in program order. */
  private record Event(WhileInstruction instruction, List<Integer> before) {}

  private record Point(
      Set<Integer> done, Map<Integer, BigInteger> buffered, List<BigInteger> state) {}

  private final ReorderingModel model;
  private final List<Event> events;
  private final Set<Point> seen = new HashSet<>();

  private WhileBruteForce(ReorderingModel model, List<Event> events) {
    this.model = model;
    this.events = events;
  }

  static Set<Map<String, BigInteger>> finalStates(ProgramProblem problem) {
    Set<Map<String, BigInteger>> states = new HashSet<>();
    List<BigInteger> initial =
        problem.variables().stream().map(ProgramProblem.Declaration::initial).toList();
    for (List<Event> events : unfold(problem, problem.program())) {
      WhileBruteForce search = new WhileBruteForce(problem.model(), events);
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
    return states;
  }

  private static List<List<Event>> unfold(ProgramProblem problem, WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return List.of(List.of(new Event(problem.instructions().get(one.instruction()), List.of())));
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
    if (model == ReorderingModel.WHILE && a instanceof WhileInstruction.Assign x) {
      return b instanceof WhileInstruction.Assign y
          ? x.target() != y.target() && !uses(y.value(), x.target()) && !uses(x.value(), y.target())
          : b instanceof WhileInstruction.Test test && !uses(test.condition(), x.target());
    }
    int register =
        b instanceof WhileInstruction.Load load
            ? load.register()
            : b instanceof WhileInstruction.Assign y ? y.target() : -1;
    if (point.buffered().containsKey(earlier)) {
      return register >= 0
          || (b instanceof WhileInstruction.Store && !point.buffered().containsKey(later));
    }
    return model == ReorderingModel.TSO
        && a instanceof WhileInstruction.Test test
        && register >= 0
        && !uses(test.condition(), register);
  }

  private void run(Point point, int number) {
    Set<Integer> done = new HashSet<>(point.done());
    Map<Integer, BigInteger> buffered = new HashMap<>(point.buffered());
    List<BigInteger> state = new ArrayList<>(point.state());
    WhileInstruction instruction = events.get(number).instruction();
    done.add(number);
    if (instruction instanceof WhileInstruction.Test test && value(test.condition(), state) == 0) {
      return;
    } else if (instruction instanceof WhileInstruction.Assign assign) {
      state.set(assign.target(), BigInteger.valueOf(value(assign.value(), state)));
    } else if (instruction instanceof WhileInstruction.Store store
        && buffered.containsKey(number)) {
      state.set(store.address(), buffered.remove(number));
    } else if (instruction instanceof WhileInstruction.Store store) {
      buffered.put(number, BigInteger.valueOf(value(store.value(), state)));
      done.remove(number);
    } else if (instruction instanceof WhileInstruction.Load load) {
      state.set(
          load.register(),
          events.get(number).before().stream()
              .filter(
                  i ->
                      buffered.containsKey(i)
                          && ((WhileInstruction.Store) events.get(i).instruction()).address()
                              == load.address())
              .max(Integer::compare)
              .map(buffered::get)
              .orElse(state.get(load.address())));
    }
    visit(new Point(done, buffered, state));
  }

  private static boolean uses(Formula formula, int variable) {
    return formula.equals(new Formula.Variable(variable))
        || (formula instanceof Formula.Not not && uses(not.operand(), variable))
        || (formula instanceof Formula.Binary binary
            && (uses(binary.left(), variable) || uses(binary.right(), variable)));
  }

  private static long value(Formula formula, List<BigInteger> state) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value().longValueExact();
    } else if (formula instanceof Formula.Variable variable) {
      return state.get(variable.index()).longValueExact();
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

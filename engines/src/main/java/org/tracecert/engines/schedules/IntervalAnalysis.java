package org.tracecert.engines.schedules;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.Budget;

/**
 * Bounds the variables at each state of the reduced graph, by iteration with widening and
 * narrowing. A transition in direction j performs a round of thread j. As in the paper, every state
 * starts with the initial values.
 */
final class IntervalAnalysis {
  private static final int PLAIN_ROUNDS = 8;
  private static final int NARROWING_ROUNDS = 4;
  private static final int SCALE = 12;
  private static final BigDecimal HUGE = BigDecimal.TEN.pow(40);

  private final SchedulesProblem problem;
  private final List<List<PvTerm.Assign>> rounds;
  private final Automaton graph;

  /** Upper bounds, null for none: at 2v on variable v, and at 2v + 1 on its negation. */
  private record Box(@Nullable BigDecimal[] bounds) {}

  private IntervalAnalysis(SchedulesProblem problem, List<List<PvTerm>> bodies, Automaton graph) {
    this.problem = problem;
    this.graph = graph;
    rounds =
        bodies.stream()
            .map(
                body ->
                    body.stream()
                        .filter(PvTerm.Assign.class::isInstance)
                        .map(PvTerm.Assign.class::cast)
                        .toList())
            .toList();
  }

  /** The intervals, or null if there is no variable or rounds cannot be taken as atomic. */
  static @Nullable List<List<Interval>> run(
      SchedulesProblem problem, List<List<PvTerm>> bodies, Automaton graph, Budget budget) {
    IntervalAnalysis analysis = new IntervalAnalysis(problem, bodies, graph);
    long directions =
        Arrays.stream(graph.transitions()).map(t -> List.of(t[0], t[1])).distinct().count();
    if (problem.variables().isEmpty()
        || directions < (long) graph.states() * bodies.size()
        || !analysis.atomic(bodies)) {
      return null;
    }
    return analysis.solve(budget).stream().map(IntervalAnalysis::intervals).toList();
  }

  private boolean atomic(List<List<PvTerm>> bodies) {
    for (int writer = 0; writer < bodies.size(); writer++) {
      for (int other = 0; other < bodies.size(); other++) {
        Set<Integer> used = new HashSet<>();
        for (PvTerm.Assign assign : rounds.get(other)) {
          used.add(assign.variable());
          assign.summands().forEach(summand -> used.add(summand.variable()));
        }
        if (writer != other
            && rounds.get(writer).stream().anyMatch(assign -> used.contains(assign.variable()))
            && Collections.disjoint(
                protectors(bodies.get(writer)), protectors(bodies.get(other)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The mutexes of which one section has all the body's assignments. */
  private Set<Integer> protectors(List<PvTerm> body) {
    int[] places =
        IntStream.range(0, body.size()).filter(i -> body.get(i) instanceof PvTerm.Assign).toArray();
    Set<Integer> held = new HashSet<>();
    for (int i = 0; i < places[places.length - 1]; i++) {
      if (body.get(i) instanceof PvTerm.Release release) {
        held.remove(release.resource());
      } else if (i < places[0]
          && body.get(i) instanceof PvTerm.Take take
          && problem.resources().get(take.resource()).capacity() == 1) {
        held.add(take.resource());
      }
    }
    return held;
  }

  private List<Box> solve(Budget budget) {
    List<Box> boxes = Stream.generate(this::initial).limit(graph.states()).toList();
    boolean grew = true;
    for (int round = 0; grew; round++) {
      List<Box> image = image(boxes, budget);
      grew = false;
      for (int state = 0; state < boxes.size(); state++) {
        grew |= absorb(boxes.get(state), image.get(state), round >= PLAIN_ROUNDS);
      }
    }
    for (int round = 0; round < NARROWING_ROUNDS; round++) {
      boxes = image(boxes, budget);
    }
    return boxes;
  }

  private List<Box> image(List<Box> boxes, Budget budget) {
    List<Box> image = Stream.generate(this::initial).limit(graph.states()).toList();
    for (int[] t : graph.transitions()) {
      budget.tick();
      Box box = new Box(boxes.get(t[0]).bounds().clone());
      for (PvTerm.Assign assign : rounds.get(t[1])) {
        BigDecimal above = upper(assign, box, 1);
        BigDecimal below = upper(assign, box, -1);
        box.bounds()[2 * assign.variable()] = above;
        box.bounds()[2 * assign.variable() + 1] = below;
      }
      absorb(image.get(t[3]), box, false);
    }
    return image;
  }

  private Box initial() {
    return new Box(
        problem.variables().stream()
            .flatMap(
                v -> Stream.of(BigDecimal.valueOf(v.high()), BigDecimal.valueOf(v.low()).negate()))
            .toArray(BigDecimal[]::new));
  }

  /**
   * Grows a box to hold another, and tells whether it had to. Widening drops a bound that moves.
   */
  private static boolean absorb(Box box, Box other, boolean widen) {
    boolean grew = false;
    for (int i = 0; i < box.bounds().length; i++) {
      BigDecimal mine = box.bounds()[i];
      BigDecimal theirs = other.bounds()[i];
      if (mine != null && (theirs == null || theirs.compareTo(mine) > 0)) {
        box.bounds()[i] = widen ? null : theirs;
        grew = true;
      }
    }
    return grew;
  }

  /** An upper bound on the assigned value times the sign. */
  private static @Nullable BigDecimal upper(PvTerm.Assign assign, Box box, int sign) {
    BigDecimal total = BigDecimal.valueOf(assign.constant()).multiply(BigDecimal.valueOf(sign));
    for (PvTerm.Summand summand : assign.summands()) {
      BigDecimal bound =
          box.bounds()[2 * summand.variable() + (Long.signum(summand.factor()) == sign ? 0 : 1)];
      if (bound == null) {
        return null;
      }
      total = total.add(BigDecimal.valueOf(summand.factor()).abs().multiply(bound));
    }
    BigDecimal bound =
        total.divide(BigDecimal.valueOf(assign.divisor()), SCALE, RoundingMode.CEILING);
    return bound.compareTo(HUGE) > 0 ? null : bound.max(HUGE.negate());
  }

  private static List<Interval> intervals(Box box) {
    return IntStream.range(0, box.bounds().length / 2)
        .mapToObj(
            v ->
                new Interval(text(box.bounds()[2 * v + 1], true), text(box.bounds()[2 * v], false)))
        .toList();
  }

  private static @Nullable String text(@Nullable BigDecimal bound, boolean negated) {
    return bound == null
        ? null
        : (negated ? bound.negate() : bound).stripTrailingZeros().toPlainString();
  }
}

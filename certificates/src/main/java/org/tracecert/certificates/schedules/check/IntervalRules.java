package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Interval;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Variable;

/**
 * The intervals are an invariant of the reduced graph, where a transition in direction j performs
 * one round of thread j. Every order of rounds is a path, and every run computes what some order
 * does.
 */
final class IntervalRules {
  private static final Pattern DECIMAL = Pattern.compile("-?[0-9]{1,60}(\\.[0-9]{1,12})?");
  private static final int DECIMALS = 12;

  /** A longer number counts as infinite, so that a row of products stays cheap. */
  private static final int DIGITS = 100;

  /** Null is infinite. */
  private record Range(@Nullable BigDecimal low, @Nullable BigDecimal high) {
    boolean contains(Range other) {
      return (low == null || (other.low != null && low.compareTo(other.low) <= 0))
          && (high == null || (other.high != null && high.compareTo(other.high) >= 0));
    }
  }

  private IntervalRules() {}

  static void check(
      SchedulesProblem problem, Round round, Automaton graph, List<List<Interval>> intervals) {
    List<Variable> variables = problem.variables();
    require(
        intervals.size() == graph.states()
            && intervals.stream().allMatch(row -> row.size() == variables.size()),
        "intervals-size",
        "each state needs an interval per variable");
    serial(problem, round.bodies);
    List<List<Range>> ranges =
        intervals.stream()
            .map(row -> row.stream().map(i -> new Range(bound(i.low()), bound(i.high()))).toList())
            .toList();
    List<Range> initial =
        variables.stream()
            .map(v -> new Range(BigDecimal.valueOf(v.low()), BigDecimal.valueOf(v.high())))
            .toList();
    require(
        contains(ranges.get(0), initial),
        "intervals-initial",
        "the initial values are not covered");
    Set<List<Integer>> offered = new HashSet<>();
    for (int[] t : graph.transitions()) {
      offered.add(List.of(t[0], t[1]));
      List<Range> values = new ArrayList<>(ranges.get(t[0]));
      assignments(round.bodies.get(t[1]))
          .forEach(assign -> values.set(assign.variable(), evaluate(assign, values)));
      require(
          contains(ranges.get(t[3]), values),
          "intervals-step",
          "a round of thread %s leaves the intervals of state %s",
          t[1],
          t[3]);
    }
    require(
        offered.size() == (long) graph.states() * round.bodies.size(),
        "intervals-orders",
        "some order of rounds is no path of the graph");
  }

  /** Threads that interfere do all their assignments within one section of a common mutex. */
  private static void serial(SchedulesProblem problem, List<List<PvTerm>> bodies) {
    for (int j = 0; j < bodies.size(); j++) {
      for (int k = 0; k < bodies.size(); k++) {
        Set<Integer> written =
            assignments(bodies.get(j)).map(PvTerm.Assign::variable).collect(Collectors.toSet());
        boolean interfere =
            assignments(bodies.get(k))
                .anyMatch(
                    a ->
                        written.contains(a.variable())
                            || a.summands().stream().anyMatch(s -> written.contains(s.variable())));
        require(
            j == k
                || !interfere
                || guards(problem, bodies.get(j)).intersects(guards(problem, bodies.get(k))),
            "intervals-serial",
            "no mutex keeps the assignments of threads %s and %s apart",
            j,
            k);
      }
    }
  }

  /** The mutexes that are held from the first assignment to the last. */
  private static BitSet guards(SchedulesProblem problem, List<PvTerm> body) {
    BitSet held = new BitSet();
    BitSet guards = new BitSet();
    boolean started = false;
    for (PvTerm term : body) {
      if (term instanceof PvTerm.Take take && !started) {
        held.set(take.resource(), problem.resources().get(take.resource()).capacity() == 1);
      } else if (term instanceof PvTerm.Release release) {
        held.clear(release.resource());
      } else if (term instanceof PvTerm.Assign) {
        started = true;
        guards = (BitSet) held.clone();
      }
    }
    return guards;
  }

  private static Stream<PvTerm.Assign> assignments(List<PvTerm> body) {
    return body.stream().filter(PvTerm.Assign.class::isInstance).map(PvTerm.Assign.class::cast);
  }

  private static Range evaluate(PvTerm.Assign assign, List<Range> values) {
    return new Range(
        extreme(assign, values, RoundingMode.FLOOR), extreme(assign, values, RoundingMode.CEILING));
  }

  /** The least value, rounded down, or the greatest, rounded up. */
  private static @Nullable BigDecimal extreme(
      PvTerm.Assign assign, List<Range> values, RoundingMode side) {
    stopIfInterrupted();
    BigDecimal sum = BigDecimal.valueOf(assign.constant());
    for (PvTerm.Summand summand : assign.summands()) {
      Range range = values.get(summand.variable());
      BigDecimal bound =
          (summand.factor() > 0) == (side == RoundingMode.FLOOR) ? range.low() : range.high();
      if (bound == null) {
        return null;
      }
      sum = sum.add(bound.multiply(BigDecimal.valueOf(summand.factor())));
    }
    BigDecimal result = sum.divide(BigDecimal.valueOf(assign.divisor()), DECIMALS, side);
    return result.precision() > DIGITS ? null : result;
  }

  private static boolean contains(List<Range> big, List<Range> small) {
    return IntStream.range(0, big.size()).allMatch(v -> big.get(v).contains(small.get(v)));
  }

  private static @Nullable BigDecimal bound(@Nullable String text) {
    require(
        text == null || DECIMAL.matcher(text).matches(),
        "intervals-number",
        "a bound is not a short decimal number");
    return text == null ? null : new BigDecimal(text);
  }
}

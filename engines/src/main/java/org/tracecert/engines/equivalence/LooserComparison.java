package org.tracecert.engines.equivalence;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** Finds options under which two different logs would be equivalent, as a hint for the user. */
public final class LooserComparison {
  /** What else a comparison may overlook. */
  public enum Detail {
    LOCATIONS,
    VALUES,
    NAMES
  }

  /** A hint is not worth seconds. */
  private static final int MOST_EVENTS = 1_000_000;

  private static final long MOST_ROUNDS = 8;

  private LooserComparison() {}

  /** The first few that suffice, or none. Under {@code rename}, names are overlooked already. */
  public static Set<Detail> thatSuffices(EquivalenceProblem.Logs problem, boolean rename) {
    int size = problem.left().size();
    if (size != problem.right().size() || size > MOST_EVENTS) {
      return Set.of();
    }
    Detail[] all = Detail.values();
    for (int bits = 1; bits < 1 << all.length; bits++) {
      Set<Detail> allowed = EnumSet.noneOf(Detail.class);
      BitSet.valueOf(new long[] {bits}).stream().forEach(bit -> allowed.add(all[bit]));
      boolean useful =
          !(rename && allowed.contains(Detail.NAMES))
              && !(problem.ignored().locations() && allowed.contains(Detail.LOCATIONS))
              && (!allowed.contains(Detail.VALUES)
                  || hasValues(problem.left())
                  || hasValues(problem.right()));
      if (useful && areEquivalent(problem, allowed, rename || allowed.contains(Detail.NAMES))) {
        return allowed;
      }
    }
    return Set.of();
  }

  private static boolean hasValues(Log log) {
    return IntStream.range(0, log.size()).anyMatch(log::hasValue);
  }

  private static boolean areEquivalent(
      EquivalenceProblem.Logs problem, Set<Detail> allowed, boolean rename) {
    EquivalenceProblem.Logs looser =
        new EquivalenceProblem.Logs(
            problem.relation(),
            problem.ignored(),
            without(problem.left(), allowed),
            without(problem.right(), allowed));
    Budget budget = new Budget(null, MOST_ROUNDS);
    try {
      return (rename
              ? TraceEngine.compareRenamed(looser, budget).verdict()
              : TraceEngine.compare(looser, budget).verdict())
          == EquivalenceCertificate.Verdict.EQUIVALENT;
    } catch (LimitReached e) {
      return false;
    }
  }

  /** The copy numbers its names and texts as the log does. */
  private static Log without(Log log, Set<Detail> allowed) {
    Log.Builder copy = new Log.Builder();
    IntStream.range(0, log.names().size()).mapToObj(log.names()::get).forEach(copy::name);
    IntStream.range(0, log.texts().size()).mapToObj(log.texts()::get).forEach(copy::code);
    for (int event = 0; event < log.size(); event++) {
      copy.add(
          log.thread(event),
          log.op(event),
          log.operand(event),
          allowed.contains(Detail.LOCATIONS) ? 0 : log.locationCode(event),
          allowed.contains(Detail.VALUES) ? Log.NO_VALUE : log.valueCode(event));
    }
    return copy.build();
  }
}

package org.tracecert.engines.equivalence;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.engines.Budget;

/** Compares two recorded executions: first lane by lane, then along the left's dependence graph. */
final class LogComparison {
  private final EquivalenceProblem.Logs problem;
  private final Log left;
  private final Log right;
  private final Log.SameLetter same;

  LogComparison(EquivalenceProblem.Logs problem) {
    this.problem = problem;
    left = problem.left();
    right = problem.right();
    same = left.sameLetter(right);
  }

  Witness compare(Budget budget) {
    Lanes lanes =
        new Lanes(left.size(), 2 * left.names().size(), event -> LogPrecedence.lane(left, event));
    int[] order = new int[right.size()];
    for (int there = 0; there < order.length; there++) {
      budget.tick();
      int here =
          lanes.take(2 * same.name(right.thread(there)) + LogPrecedence.lane(right, there) % 2);
      if (here < 0 || !same.test(here, there)) {
        return mismatch(here, there);
      }
      order[there] = here;
    }
    if (left.size() > right.size()) {
      return new Surplus(Side.LEFT, lanes.firstLeft());
    }
    return new Matching(order).against(new LogPrecedence(problem.relation(), left, budget));
  }

  /** A lane is the same on both sides up to these two events. The left's may have run out. */
  private Witness mismatch(int here, int there) {
    if (here < 0) {
      return new Surplus(Side.RIGHT, there);
    }
    Log.SameLetter onLeft = left.sameLetter(left);
    Log.SameLetter onRight = right.sameLetter(right);
    int[] firstOnLeft = from(here, left, event -> onLeft.test(here, event));
    int[] firstOnRight = from(there, right, event -> same.test(here, event));
    int[] secondOnLeft = from(here, left, event -> same.test(event, there));
    int[] secondOnRight = from(there, right, event -> onRight.test(there, event));
    if (firstOnLeft.length > firstOnRight.length) {
      return new Surplus(Side.LEFT, here);
    }
    if (secondOnRight.length > secondOnLeft.length) {
      return new Surplus(Side.RIGHT, there);
    }
    return new Conflict(
        new Occurrence(here, firstOnRight[0]), new Occurrence(secondOnLeft[0], there));
  }

  private static int[] from(int start, Log log, IntPredicate wanted) {
    return IntStream.range(start, log.size()).filter(wanted).toArray();
  }
}

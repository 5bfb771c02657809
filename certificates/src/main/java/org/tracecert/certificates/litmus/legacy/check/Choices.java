package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;

/**
 * Counts through every sequence of choices that a thread can make, as an odometer does. All threads
 * share one limit on steps, which so bounds the memory that their paths take.
 */
final class Choices {

  private static final int MAX_STEPS = 5_000_000;

  private final List<int[]> digits = new ArrayList<>();
  private int used;
  private long steps;

  /** All paths of a thread, in order; refuses to make more than {@code limit}. */
  List<ThreadPath> paths(LitmusProblem problem, Processor thread, int limit) {
    List<ThreadPath> paths = new ArrayList<>();
    do {
      require(paths.size() < limit, "all-paths", "some choice of paths has no case split");
      paths.add(new PathRunner(problem, thread, this).run());
    } while (advance());
    return paths;
  }

  /** The next choice on this path, from 0 to {@code options - 1}. */
  int choose(int options) {
    if (used == digits.size()) {
      digits.add(new int[] {0, options});
    }
    return digits.get(used++)[0];
  }

  /** Accounts for instructions, operators and locations tried, so that endless code is refused. */
  void spend(int amount) {
    steps += amount;
    require(steps <= MAX_STEPS, "path-length", "the paths of the threads are too long");
  }

  private boolean advance() {
    used = 0;
    while (!digits.isEmpty()) {
      int[] last = digits.get(digits.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      digits.remove(digits.size() - 1);
    }
    return false;
  }
}

package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.schedules.Branch;

/** Whole runs, one for each class, made on demand from the stages of a certificate. */
public final class Representatives {
  private Representatives() {}

  /** The runs of a branch, each as the numbers of all its actions. */
  public static Stream<int[]> of(PvControlFlow flow, Branch branch) {
    int[] sizes =
        branch.stages().stream().mapToInt(stage -> stage.representatives().length).toArray();
    if (ArrayUtils.contains(sizes, 0)) {
      return Stream.empty();
    }
    return Stream.iterate(
            new int[sizes.length],
            choice -> choice.length == sizes.length,
            choice -> {
              int[] next = choice.clone();
              return advance(next, sizes) ? next : new int[sizes.length + 1];
            })
        .map(choice -> run(flow, branch, choice));
  }

  /** The run that takes the chosen class in each stage. */
  public static int[] run(PvControlFlow flow, Branch branch, int[] choice) {
    IntArrayList run = new IntArrayList();
    int[] done = new int[flow.threads()];
    for (int stage = 0; stage < choice.length; stage++) {
      for (int step : branch.stages().get(stage).representatives()[choice[stage]]) {
        int thread = flow.action(step).thread();
        int[] path = branch.paths()[thread];
        do {
          run.add(path[done[thread]++]);
        } while (done[thread] < path.length && !flow.action(path[done[thread]]).takes());
      }
    }
    return run.toIntArray();
  }

  public static BigInteger count(Branch branch) {
    return branch.stages().stream()
        .map(stage -> BigInteger.valueOf(stage.representatives().length))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** Steps to the next tuple, as an odometer does. Returns false after the last. */
  static boolean advance(int[] digits, int[] sizes) {
    for (int i = digits.length - 1; i >= 0; i--) {
      if (++digits[i] < sizes[i]) {
        return true;
      }
      digits[i] = 0;
    }
    return false;
  }
}

package org.tracecert.certificates.schedules.legacy.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The assumptions on the way to a case, each "this step releases its mutex before that one". */
final class Precedence {
  private final Stretch stretch;

  /** For each step, the steps that it is assumed to follow. Only the first {@code counts} hold. */
  private final int[][] earlier;

  private final int[] counts;

  /** Entry (s, l) is the number of steps of lane l that are s or must come before s. */
  private final int[] clocks;

  Precedence(Stretch stretch) {
    this.stretch = stretch;
    earlier = new int[stretch.size][1];
    counts = new int[stretch.size];
    clocks = new int[stretch.size * stretch.lanes];
  }

  void assume(int holder, int taker) {
    if (counts[taker] == earlier[taker].length) {
      earlier[taker] = Arrays.copyOf(earlier[taker], 2 * counts[taker]);
    }
    earlier[taker][counts[taker]++] = stretch.release[holder];
  }

  /** Drops the latest assumption about the step. */
  void retract(int taker) {
    counts[taker]--;
  }

  /** Whether all that the step must follow is done, given how many steps each lane has done. */
  boolean allows(int step, int[] done) {
    for (int i = 0; i < counts[step]; i++) {
      int other = earlier[step][i];
      if (other == Stretch.NONE || done[stretch.lane[other]] <= stretch.place[other]) {
        return false;
      }
    }
    return true;
  }

  /** An order of all steps that meets the assumptions, or null if there is none. */
  int @Nullable [] order() {
    int[] order = new int[stretch.size];
    int[] done = new int[stretch.lanes];
    int[] next = stretch.first.clone();
    int length = 0;
    while (length < order.length) {
      int before = length;
      for (int lane = 0; lane < next.length; lane++) {
        for (;
            next[lane] != Stretch.NONE && allows(next[lane], done);
            next[lane] = stretch.successor[next[lane]]) {
          order[length++] = next[lane];
          done[lane]++;
        }
      }
      if (length == before) {
        return null;
      }
    }
    return order;
  }

  /** Whether the assumptions force each mutex to be taken in the order that this one shows. */
  boolean decidesEveryMutex(int[] order) {
    int[] holder = new int[stretch.capacity.length];
    Arrays.fill(holder, Stretch.NONE);
    for (int step : order) {
      setClock(step);
      if (stretch.takesMutex(step)) {
        int mutex = stretch.steps[step].resource();
        if (holder[mutex] != Stretch.NONE && !forces(stretch.release[holder[mutex]], step)) {
          return false;
        }
        holder[mutex] = step;
      }
    }
    return true;
  }

  private boolean forces(int before, int step) {
    return before != Stretch.NONE
        && before != step
        && clocks[step * stretch.lanes + stretch.lane[before]] > stretch.place[before];
  }

  private void setClock(int step) {
    int lanes = stretch.lanes;
    int row = step * lanes;
    if (stretch.place[step] == 0) {
      Arrays.fill(clocks, row, row + lanes, 0);
    } else {
      System.arraycopy(clocks, row - lanes, clocks, row, lanes);
    }
    for (int i = 0; i < counts[step]; i++) {
      int other = earlier[step][i] * lanes;
      for (int lane = 0; lane < lanes; lane++) {
        clocks[row + lane] = Math.max(clocks[row + lane], clocks[other + lane]);
      }
    }
    clocks[row + stretch.lane[step]] = stretch.place[step] + 1;
  }
}

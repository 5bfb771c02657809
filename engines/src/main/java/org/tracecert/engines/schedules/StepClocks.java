package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The order that a partial matrix forces on steps, as vector clocks that can be wound back. */
final class StepClocks {
  private final StageLanes part;
  private final int width;

  /** Entry (s, l) is the first step of lane l that need not be done once s is. */
  private final int[] clocks;

  /** For each step, how many steps must be done once it is. Sorting by this gives a run. */
  private final int[] heights;

  private final IntArrayList trail = new IntArrayList();

  StepClocks(StageLanes part) {
    this.part = part;
    width = part.width();
    clocks = new int[part.size() * width];
    heights = new int[part.size()];
    for (int step = 0; step < part.size(); step++) {
      int lane = part.lanes()[step];
      System.arraycopy(part.bounds(), 0, clocks, step * width, width);
      clocks[step * width + lane] = step + 1;
      heights[step] = step + 1 - part.bounds()[lane];
    }
  }

  /** Whether the first step is the second, or must come before it. */
  boolean reaches(int from, int to) {
    return clocks[to * width + part.lanes()[from]] > from;
  }

  /** Whether all steps of other lanes that must precede the step are done. */
  boolean allows(int step, int[] next) {
    for (int lane = 0; lane < width; lane++) {
      if (next[lane] < clocks[step * width + lane] && lane != part.lanes()[step]) {
        return false;
      }
    }
    return true;
  }

  /** Puts one step before another, which must not reach it. */
  void order(int before, int after) {
    for (int lane = 0; lane < width; lane++) {
      for (int step = part.bounds()[lane + 1] - 1;
          step >= part.bounds()[lane] && reaches(after, step);
          step--) {
        if (!reaches(before, step)) {
          merge(before, step);
        }
      }
    }
  }

  private void merge(int from, int into) {
    for (int lane = 0; lane < width; lane++) {
      int cell = into * width + lane;
      int gain = clocks[from * width + lane] - clocks[cell];
      if (gain > 0) {
        clocks[cell] += gain;
        heights[into] += gain;
        trail.add(cell);
        trail.add(gain);
      }
    }
  }

  int mark() {
    return trail.size();
  }

  void rewind(int mark) {
    while (trail.size() > mark) {
      int gain = trail.popInt();
      int cell = trail.popInt();
      clocks[cell] -= gain;
      heights[cell / width] -= gain;
    }
  }

  /** All steps, in an order that respects the clocks. */
  int[] sorted() {
    int[] starts = new int[heights.length + 2];
    for (int height : heights) {
      starts[height + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    int[] order = new int[heights.length];
    for (int step = 0; step < order.length; step++) {
      order[starts[heights[step]]++] = step;
    }
    return order;
  }
}

package org.tracecert.kernel.traces;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The events of a word, sorted into queues by a key. */
final class Lanes {
  private final int[] heads;
  private final int[] next;

  Lanes(int size, int lanes, IntUnaryOperator laneOf) {
    heads = new int[lanes];
    next = new int[size];
    Arrays.fill(heads, -1);
    for (int event = size - 1; event >= 0; event--) {
      int lane = laneOf.applyAsInt(event);
      next[event] = heads[lane];
      heads[lane] = event;
    }
  }

  /** Takes the first event that is left in a lane, or returns -1. A negative lane is empty. */
  int take(int lane) {
    int event = lane < 0 ? -1 : heads[lane];
    if (event >= 0) {
      heads[lane] = next[event];
    }
    return event;
  }

  /** The first event that has not been taken, or -1. */
  int firstLeft() {
    return Arrays.stream(heads).filter(event -> event >= 0).min().orElse(-1);
  }
}

package org.tracecert.engines.equivalence;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.tracecert.certificates.equivalence.Log;

/** The events of a log, linked in order within groups, such as lanes. */
final class EventChains {
  static final int END = -1;

  private final int[] first;
  private final int[] next;

  /** An event with a negative group is in none. */
  EventChains(int events, int groups, IntUnaryOperator groupOf) {
    first = new int[groups];
    next = new int[events];
    Arrays.fill(first, END);
    for (int event = events - 1; event >= 0; event--) {
      int group = groupOf.applyAsInt(event);
      if (group >= 0) {
        next[event] = first[group];
        first[group] = event;
      }
    }
  }

  static EventChains ofLanes(Log log) {
    return new EventChains(
        log.size(), LogGraph.lanes(log), event -> LogGraph.lane(log.thread(event), log.op(event)));
  }

  int first(int group) {
    return first[group];
  }

  int next(int event) {
    return next[event];
  }
}

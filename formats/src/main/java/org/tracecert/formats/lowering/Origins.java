package org.tracecert.formats.lowering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The events that a value comes from. Each has a condition, because paths that meet again may have
 * brought different ones. An event that does not happen is no origin, whatever its condition.
 */
final class Origins {
  static final Origins NONE = new Origins(new int[0], new int[0]);

  /** Ascending. */
  private final int[] events;

  private final int[] conditions;

  private Origins(int[] events, int[] conditions) {
    this.events = events;
    this.conditions = conditions;
  }

  static Origins of(int event) {
    return new Origins(new int[] {event}, new int[] {ValueTable.TRUE});
  }

  int size() {
    return events.length;
  }

  int event(int index) {
    return events[index];
  }

  int condition(int index) {
    return conditions[index];
  }

  Origins union(Origins other, ValueTable values) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    return combine(other, (event, mine, theirs) -> values.either(mine, theirs));
  }

  /** These origins where the meeting's first path was taken, and the others where it was not. */
  Origins meet(Origins other, PathMeeting meeting) {
    return combine(other, meeting::condition);
  }

  private interface Combination {
    int condition(int event, int mine, int theirs);
  }

  private Origins combine(Origins other, Combination combination) {
    if (events == other.events) {
      return this;
    }
    IntList all = new IntArrayList();
    IntList combined = new IntArrayList();
    int i = 0;
    int j = 0;
    while (i < size() || j < other.size()) {
      int event = Math.min(eventOrEnd(i), other.eventOrEnd(j));
      int mine = eventOrEnd(i) == event ? conditions[i++] : ValueTable.FALSE;
      int theirs = other.eventOrEnd(j) == event ? other.conditions[j++] : ValueTable.FALSE;
      all.add(event);
      combined.add(combination.condition(event, mine, theirs));
    }
    return new Origins(all.toIntArray(), combined.toIntArray());
  }

  private int eventOrEnd(int index) {
    return index < events.length ? events[index] : Integer.MAX_VALUE;
  }
}

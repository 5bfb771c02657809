package org.tracecert.engines.litmus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A relation on the numbers below a bound, with the operators of the cat language. */
final class EventRelation {

  private final BitSet[] rows;

  private EventRelation(int size) {
    rows = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
  }

  static EventRelation of(int size, BiPredicate<Integer, Integer> related) {
    EventRelation rel = new EventRelation(size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        rel.rows[a].set(b, related.test(a, b));
      }
    }
    return rel;
  }

  boolean has(int a, int b) {
    return rows[a].get(b);
  }

  EventRelation or(EventRelation... others) {
    EventRelation union = new EventRelation(rows.length);
    for (int a = 0; a < rows.length; a++) {
      union.rows[a].or(rows[a]);
      for (EventRelation other : others) {
        union.rows[a].or(other.rows[a]);
      }
    }
    return union;
  }

  EventRelation minus(EventRelation other) {
    EventRelation difference = or();
    for (int a = 0; a < rows.length; a++) {
      difference.rows[a].andNot(other.rows[a]);
    }
    return difference;
  }

  EventRelation and(EventRelation other) {
    return minus(minus(other));
  }

  /** Sequence. */
  EventRelation then(EventRelation... others) {
    EventRelation left = this;
    for (EventRelation right : others) {
      EventRelation both = new EventRelation(rows.length);
      for (int a = 0; a < rows.length; a++) {
        BitSet row = left.rows[a];
        for (int m = row.nextSetBit(0); m >= 0; m = row.nextSetBit(m + 1)) {
          both.rows[a].or(right.rows[m]);
        }
      }
      left = both;
    }
    return left;
  }

  EventRelation plus() {
    EventRelation closure = or();
    for (int m = 0; m < rows.length; m++) {
      for (BitSet row : closure.rows) {
        if (row.get(m)) {
          row.or(closure.rows[m]);
        }
      }
    }
    return closure;
  }

  boolean isEmpty() {
    return Arrays.stream(rows).allMatch(BitSet::isEmpty);
  }

  boolean isIrreflexive() {
    return IntStream.range(0, rows.length).noneMatch(a -> has(a, a));
  }
}

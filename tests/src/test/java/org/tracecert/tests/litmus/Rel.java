package org.tracecert.tests.litmus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A relation on the numbers below a bound, with the operators of the cat language. */
final class Rel {

  private final BitSet[] rows;

  private Rel(int size) {
    rows = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
  }

  static Rel of(int size, BiPredicate<Integer, Integer> related) {
    Rel rel = new Rel(size);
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

  Rel or(Rel... others) {
    Rel union = new Rel(rows.length);
    for (int a = 0; a < rows.length; a++) {
      union.rows[a].or(rows[a]);
      for (Rel other : others) {
        union.rows[a].or(other.rows[a]);
      }
    }
    return union;
  }

  Rel minus(Rel other) {
    Rel difference = or();
    for (int a = 0; a < rows.length; a++) {
      difference.rows[a].andNot(other.rows[a]);
    }
    return difference;
  }

  Rel and(Rel other) {
    return minus(minus(other));
  }

  /** Sequence. */
  Rel then(Rel... others) {
    Rel left = this;
    for (Rel right : others) {
      Rel both = new Rel(rows.length);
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

  Rel plus() {
    Rel closure = or();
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

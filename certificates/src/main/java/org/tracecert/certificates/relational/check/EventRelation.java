package org.tracecert.certificates.relational.check;

import java.util.Arrays;

/** A relation on the events below some number, as a matrix of bits. Only its maker adds to it. */
final class EventRelation {
  private final int size;
  private final int width;

  /** A row for each event, and then one more with the events whose rows are not empty. */
  private final long[] bits;

  EventRelation(int size) {
    this.size = size;
    this.width = (size + 63) >> 6;
    this.bits = new long[(size + 1) * width];
  }

  private EventRelation(EventRelation other) {
    this.size = other.size;
    this.width = other.width;
    this.bits = Arrays.copyOf(other.bits, other.bits.length);
  }

  EventRelation copy() {
    return new EventRelation(this);
  }

  boolean has(int from, int to) {
    return (bits[from * width + (to >> 6)] >>> to & 1) != 0;
  }

  EventRelation add(int from, int to) {
    bits[from * width + (to >> 6)] |= 1L << to;
    bits[size * width + (from >> 6)] |= 1L << from;
    return this;
  }

  boolean isEmpty() {
    long rows = 0;
    for (int i = size * width; i < bits.length; i++) {
      rows |= bits[i];
    }
    return rows == 0;
  }

  boolean isSame(EventRelation other) {
    return Arrays.equals(bits, other.bits);
  }

  EventRelation union(EventRelation other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    EventRelation result = copy();
    for (int i = 0; i < bits.length; i++) {
      result.bits[i] |= other.bits[i];
    }
    return result;
  }

  /** The pairs of this relation that the other has or, if not {@code within}, lacks. */
  EventRelation filter(EventRelation other, boolean within) {
    EventRelation result = new EventRelation(size);
    long flip = within ? 0 : -1;
    for (int block = 0; block < width; block++) {
      for (long rows = bits[size * width + block]; rows != 0; rows &= rows - 1) {
        int row = (block * 64 + lowest(rows)) * width;
        long any = 0;
        for (int i = row; i < row + width; i++) {
          result.bits[i] = bits[i] & (other.bits[i] ^ flip);
          any |= result.bits[i];
        }
        result.bits[size * width + block] |= any == 0 ? 0 : rows & -rows;
      }
    }
    return result;
  }

  EventRelation then(EventRelation other) {
    EventRelation result = new EventRelation(size);
    int summary = size * width;
    for (int block = 0; block < width; block++) {
      for (long rows = bits[summary + block]; rows != 0; rows &= rows - 1) {
        int row = (block * 64 + lowest(rows)) * width;
        for (int word = 0; word < width; word++) {
          long middles = bits[row + word] & other.bits[summary + word];
          result.bits[summary + block] |= middles == 0 ? 0 : rows & -rows;
          for (; middles != 0; middles &= middles - 1) {
            int middle = (word * 64 + lowest(middles)) * width;
            for (int i = 0; i < width; i++) {
              result.bits[row + i] |= other.bits[middle + i];
            }
          }
        }
      }
    }
    return result;
  }

  EventRelation inverse() {
    EventRelation result = new EventRelation(size);
    for (int word = 0; word < width; word++) {
      for (int from = 0; from < size; from++) {
        for (long rest = bits[from * width + word]; rest != 0; rest &= rest - 1) {
          result.add(word * 64 + lowest(rest), from);
        }
      }
    }
    return result;
  }

  /** Warshall's algorithm. */
  EventRelation closure() {
    EventRelation result = copy();
    for (int via = 0; via < size; via++) {
      for (int from = has(size, via) ? 0 : size; from < size; from++) {
        for (int word = result.has(from, via) ? 0 : width; word < width; word++) {
          result.bits[from * width + word] |= result.bits[via * width + word];
        }
      }
    }
    return result;
  }

  EventRelation domain() {
    EventRelation result = new EventRelation(size);
    for (int from = 0; from < size; from++) {
      if (has(size, from)) {
        result.add(from, from);
      }
    }
    return result;
  }

  boolean isIrreflexive() {
    for (int event = 0; event < size; event++) {
      if (has(event, event)) {
        return false;
      }
    }
    return true;
  }

  /** Takes away events that lead to none of those left. Only a cycle can keep some. */
  boolean isAcyclic() {
    long[] left = Arrays.copyOfRange(bits, size * width, bits.length);
    for (boolean shrunk = true; shrunk; ) {
      shrunk = false;
      for (int event = size - 1; event >= 0; event--) {
        if ((left[event >> 6] >>> event & 1) != 0 && !meets(event, left)) {
          left[event >> 6] ^= 1L << event;
          shrunk = true;
        }
      }
    }
    return !meets(size, left);
  }

  /** Whether a row shares an event with the set. */
  private boolean meets(int row, long[] set) {
    long met = 0;
    for (int word = 0; word < width; word++) {
      met |= bits[row * width + word] & set[word];
    }
    return met != 0;
  }

  /**
   * The position of the lowest 1. Unlike the library's method, this is quick under any compiler.
   */
  private static int lowest(long word) {
    return Math.getExponent((double) (word & -word));
  }
}

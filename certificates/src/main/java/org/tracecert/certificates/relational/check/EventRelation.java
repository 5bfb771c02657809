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
    addWord(from, to >> 6, 1L << to);
    return this;
  }

  private void addWord(int from, int word, long targets) {
    if (targets != 0) {
      bits[from * width + word] |= targets;
      bits[size * width + (from >> 6)] |= 1L << from;
    }
  }

  boolean isEmpty() {
    return !meets(size, bits, size * width);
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
    for (int word = 0; word < width; word++) {
      for (int from = 0, i = word; from < size; from++, i += width) {
        result.addWord(from, word, bits[i] & (other.bits[i] ^ flip));
      }
    }
    return result;
  }

  EventRelation then(EventRelation other) {
    EventRelation result = new EventRelation(size);
    for (int block = 0; block < width * width; block++) {
      int word = block / width;
      int target = block % width;
      long middles = other.bits[size * width + word];
      for (int from = 0; from < size && middles != 0; from++) {
        long reached = 0;
        for (long rest = bits[from * width + word] & middles; rest != 0; rest &= rest - 1) {
          reached |= other.bits[(word * 64 + lowest(rest)) * width + target];
        }
        result.addWord(from, target, reached);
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
      result.addWord(from, from >> 6, bits[size * width + (from >> 6)] & 1L << from);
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
        if ((left[event >> 6] >>> event & 1) != 0 && !meets(event, left, 0)) {
          left[event >> 6] ^= 1L << event;
          shrunk = true;
        }
      }
    }
    return !meets(size, left, 0);
  }

  /** Whether a row shares an event with the set that starts at this offset. */
  private boolean meets(int row, long[] set, int offset) {
    long met = 0;
    for (int word = 0; word < width; word++) {
      met |= bits[row * width + word] & set[offset + word];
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

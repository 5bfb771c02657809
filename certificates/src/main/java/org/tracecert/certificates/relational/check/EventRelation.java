package org.tracecert.certificates.relational.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A relation on the events below some number, as a matrix of bits. Only its maker adds to it. */
final class EventRelation {
  private final int size;
  private final int width;
  private final long[] bits;

  EventRelation(int size) {
    this.size = size;
    this.width = (size + 63) >> 6;
    this.bits = new long[size * width];
  }

  boolean has(int from, int to) {
    return (bits[from * width + (to >> 6)] >>> to & 1) != 0;
  }

  EventRelation add(int from, int to) {
    bits[from * width + (to >> 6)] |= 1L << to;
    return this;
  }

  boolean isEmpty() {
    for (long word : bits) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }

  boolean isSame(EventRelation other) {
    return Arrays.equals(bits, other.bits);
  }

  EventRelation union(EventRelation other) {
    EventRelation result = new EventRelation(size);
    for (int i = 0; i < bits.length; i++) {
      result.bits[i] = bits[i] | other.bits[i];
    }
    return result;
  }

  /** The pairs of this relation that the other has or, if not {@code within}, lacks. */
  EventRelation filter(EventRelation other, boolean within) {
    EventRelation result = new EventRelation(size);
    long flip = within ? 0 : -1;
    for (int i = 0; i < bits.length; i++) {
      result.bits[i] = bits[i] & (other.bits[i] ^ flip);
    }
    return result;
  }

  EventRelation then(EventRelation other) {
    EventRelation result = new EventRelation(size);
    for (int from = 0, i = 0; from < size; from++) {
      for (int word = 0; word < width; word++, i++) {
        for (long rest = bits[i]; rest != 0; rest &= rest - 1) {
          result.addRow(from, other, word * 64 + Long.numberOfTrailingZeros(rest));
        }
      }
    }
    return result;
  }

  EventRelation inverse() {
    EventRelation result = new EventRelation(size);
    for (int from = 0, i = 0; from < size; from++) {
      for (int word = 0; word < width; word++, i++) {
        for (long rest = bits[i]; rest != 0; rest &= rest - 1) {
          result.add(word * 64 + Long.numberOfTrailingZeros(rest), from);
        }
      }
    }
    return result;
  }

  /** Warshall's algorithm. */
  EventRelation closure() {
    EventRelation result = union(this);
    for (int via = 0; via < size; via++) {
      for (int from = meets(via, null) ? 0 : size; from < size; from++) {
        if (result.has(from, via)) {
          result.addRow(from, result, via);
        }
      }
    }
    return result;
  }

  EventRelation domain() {
    EventRelation result = new EventRelation(size);
    for (int from = 0; from < size; from++) {
      if (meets(from, null)) {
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
    long[] left = new long[width];
    Arrays.fill(left, -1);
    int count = size;
    for (int before = size + 1; 0 < count && count < before; ) {
      before = count;
      for (int event = size - 1; event >= 0; event--) {
        if ((left[event >> 6] >>> event & 1) != 0 && !meets(event, left)) {
          left[event >> 6] ^= 1L << event;
          count--;
        }
      }
    }
    return count == 0;
  }

  /** Whether an event leads to one of a set or, without a set, to any. */
  private boolean meets(int from, long @Nullable [] set) {
    long met = 0;
    for (int word = 0; word < width; word++) {
      met |= bits[from * width + word] & (set == null ? -1 : set[word]);
    }
    return met != 0;
  }

  private void addRow(int row, EventRelation other, int otherRow) {
    for (int word = 0; word < width; word++) {
      bits[row * width + word] |= other.bits[otherRow * width + word];
    }
  }
}

package org.tracecert.certificates.equivalence;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Numbers distinct UTF-8 names from 0, in order of arrival, without making an object for each. */
public final class Names {
  /** Unpredictable, so that no file can make its names collide. Numbers do not depend on it. */
  private static final long SEED = System.nanoTime() | 1;

  private static final int MAX_BYTES = 1 << 30;

  private byte[] pool = new byte[256];
  private int[] starts = new int[16];
  private int size;

  /** Open addressing. A slot holds a name's number plus one. */
  private int[] slots = new int[32];

  public int size() {
    return size;
  }

  public String get(int number) {
    return new String(pool, starts[number], length(number), StandardCharsets.UTF_8);
  }

  /** The number here of a name in another table, or -1. */
  public int find(Names other, int number) {
    return slots[slot(other.pool, other.starts[number], other.starts[number + 1])] - 1;
  }

  int length(int number) {
    return starts[number + 1] - starts[number];
  }

  /** Copies a name, and returns the offset after it. */
  int copy(int number, byte[] into, int at) {
    System.arraycopy(pool, starts[number], into, at, length(number));
    return at + length(number);
  }

  int intern(byte[] bytes, int from, int to) {
    int slot = slot(bytes, from, to);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    int start = starts[size];
    if (to - from > MAX_BYTES - start) {
      throw new OutOfMemoryError("more than 1 GiB of distinct names");
    }
    int end = start + to - from;
    if (end > pool.length) {
      pool = Arrays.copyOf(pool, end + end / 2);
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(bytes, from, pool, start, to - from);
    starts[++size] = end;
    slots[slot] = size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        slots[slot(pool, starts[number], starts[number + 1])] = number + 1;
      }
    }
    return size - 1;
  }

  /** The slot that holds the name, or the empty one where it would go. */
  private int slot(byte[] bytes, int from, int to) {
    long hash = SEED;
    for (int i = from; i < to; i++) {
      hash = Long.rotateLeft((hash ^ bytes[i]) * 0x9e3779b97f4a7c15L, 31);
    }
    int mask = slots.length - 1;
    int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> 32) & mask;
    while (slots[slot] != 0 && !holds(slots[slot] - 1, bytes, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int number, byte[] bytes, int from, int to) {
    int start = starts[number];
    if (starts[number + 1] - start != to - from) {
      return false;
    }
    for (int i = 0; i < to - from; i++) {
      if (pool[start + i] != bytes[from + i]) {
        return false;
      }
    }
    return true;
  }
}

package org.tracecert.certificates.equivalence;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Numbers distinct UTF-8 names from 0, in order of arrival, without making an object for each. */
public final class Names {
  /** Unpredictable, so that no file can make its names collide. Numbers do not depend on it. */
  private static final long SEED = System.nanoTime() | 1;

  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAX_NAMES = 1 << 28;

  private final long mixer;
  private byte[] pool = new byte[256];
  private int[] starts = new int[16];
  private int size;

  /** Open addressing. A slot is two entries: a name's key, or 0 if it is empty, and its number. */
  private long[] slots = new long[64];

  Names() {
    this(MIXER);
  }

  /** The numbers are right under any multiplier. Under 0, all names collide. */
  Names(long mixer) {
    this.mixer = mixer;
  }

  public int size() {
    return size;
  }

  public String get(int number) {
    return new String(pool, starts[number], length(number), StandardCharsets.UTF_8);
  }

  /** The number here of a name in another table, or -1. */
  public int find(Names other, int number) {
    int from = other.starts[number];
    int to = other.starts[number + 1];
    int slot = slot(key(other.pool, from, to), other.pool, from, to);
    return slots[slot] == 0 ? -1 : (int) slots[slot + 1];
  }

  int length(int number) {
    return starts[number + 1] - starts[number];
  }

  /** Puts a name's bytes in the buffer, and returns that. */
  ByteBuffer append(int number, ByteBuffer into) {
    return into.put(pool, starts[number], length(number));
  }

  int intern(byte[] bytes, int from, int to) {
    long key = key(bytes, from, to);
    int slot = slot(key, bytes, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot + 1];
    }
    int start = starts[size];
    if (size == MAX_NAMES || to - from > MAX_BYTES - start) {
      throw new OutOfMemoryError("too many distinct names");
    }
    int end = start + to - from;
    if (end > pool.length) {
      pool = Arrays.copyOf(pool, end + end / 2);
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(bytes, from, pool, start, to - from);
    slots[slot] = key;
    slots[slot + 1] = size;
    starts[++size] = end;
    if (size > slots.length / 3) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] != 0) {
        int slot = home(old[from]);
        while (slots[slot] != 0) {
          slot = after(slot);
        }
        System.arraycopy(old, from, slots, slot, 2);
      }
    }
  }

  /** The slot that holds the name, or the empty one where it would go. */
  private int slot(long key, byte[] bytes, int from, int to) {
    int slot = home(key);
    while (slots[slot] != 0 && !(slots[slot] == key && (key > 0 || holds(slot, bytes, from, to)))) {
      slot = after(slot);
    }
    return slot;
  }

  private boolean holds(int slot, byte[] bytes, int from, int to) {
    int number = (int) slots[slot + 1];
    return Arrays.equals(pool, starts[number], starts[number + 1], bytes, from, to);
  }

  /** A short name is its own key, which is positive. A longer one has a negative hash. */
  private long key(byte[] bytes, int from, int to) {
    if (to - from < Long.BYTES) {
      long key = 1;
      for (int i = from; i < to; i++) {
        key = key << 8 | (bytes[i] & 0xff);
      }
      return key;
    }
    long hash = SEED;
    for (int i = from; i < to; i++) {
      hash = Long.rotateLeft((hash ^ bytes[i]) * mixer, 31);
    }
    return hash | Long.MIN_VALUE;
  }

  private int home(long key) {
    long mixed = Long.rotateLeft((key ^ SEED) * mixer, 32) * mixer;
    return (int) (mixed >>> 32) & (slots.length - 2);
  }

  private int after(int slot) {
    return (slot + 2) & (slots.length - 1);
  }
}

package org.tracecert.certificates.equivalence;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Numbers distinct UTF-8 names from 0, in order of arrival, without making an object for each. */
public final class Names {
  /** Unpredictable, so that no file can make its names collide. Numbers do not depend on it. */
  private static final long SEED = System.nanoTime() | 1;

  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAX_NAMES = 1 << 28;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final long mixer;
  private byte[] pool = new byte[256];
  private int[] starts = new int[16];
  private int size;

  /** By number: a short name itself, or the hash of a longer one. */
  private long[] keys = new long[16];

  /** Open addressing. A slot holds a name's number plus 1, or 0 if it is empty. */
  private int[] slots = new int[32];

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
    return slots[slot] - 1;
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
    return slots[slot] != 0 ? slots[slot] - 1 : add(slot, key, bytes, from, to);
  }

  /** Gives back the room that was kept for more names. */
  void trim() {
    pool = Arrays.copyOf(pool, starts[size]);
    starts = Arrays.copyOf(starts, size + 1);
    keys = Arrays.copyOf(keys, size + 1);
  }

  private int add(int slot, long key, byte[] bytes, int from, int to) {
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
      keys = Arrays.copyOf(keys, starts.length);
    }
    System.arraycopy(bytes, from, pool, start, to - from);
    keys[size] = key;
    starts[++size] = end;
    slots[slot] = size;
    if (size > slots.length / 2) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size; number++) {
      int slot = home(keys[number]);
      while (slots[slot] != 0) {
        slot = after(slot);
      }
      slots[slot] = number + 1;
    }
  }

  /** The slot that holds the name, or the empty one where it would go. */
  private int slot(long key, byte[] bytes, int from, int to) {
    int slot = home(key);
    while (slots[slot] != 0 && !isNumbered(slots[slot] - 1, key, bytes, from, to)) {
      slot = after(slot);
    }
    return slot;
  }

  private boolean isNumbered(int number, long key, byte[] bytes, int from, int to) {
    return keys[number] == key
        && (key > 0 || Arrays.equals(pool, starts[number], starts[number + 1], bytes, from, to));
  }

  /** A short name is its own key, which is positive. A longer one has a negative hash. */
  private long key(byte[] bytes, int from, int to) {
    if (to - from < Long.BYTES) {
      long end = 1L << (Byte.SIZE * (to - from));
      return end | (eightBytes(bytes, from) & (end - 1));
    }
    long hash = SEED + to - from;
    for (int i = from; i < to; i += Long.BYTES) {
      hash = (hash ^ eightBytes(bytes, Math.min(i, to - Long.BYTES))) * mixer;
      hash = (hash ^ (hash >>> Integer.SIZE)) * mixer;
    }
    return hash | Long.MIN_VALUE;
  }

  /** Past the end of the array, the bytes are 0. */
  private static long eightBytes(byte[] bytes, int from) {
    return from <= bytes.length - Long.BYTES
        ? (long) LONGS.get(bytes, from)
        : (long) LONGS.get(Arrays.copyOfRange(bytes, from, from + Long.BYTES), 0);
  }

  private int home(long key) {
    long mixed = Long.rotateLeft((key ^ SEED) * mixer, 32) * mixer;
    return (int) (mixed >>> 32) & (slots.length - 1);
  }

  private int after(int slot) {
    return (slot + 1) & (slots.length - 1);
  }
}

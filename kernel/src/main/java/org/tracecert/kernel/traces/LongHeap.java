package org.tracecert.kernel.traces;

import java.util.Arrays;

/** A binary heap of numbers. Boxing them in a {@code PriorityQueue} slows a long log down. */
final class LongHeap {
  /** No key is less than that of its parent, which for index i is at (i - 1) / 2. */
  private long[] keys = new long[16];

  private int size;

  void add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size + size / 2);
    }
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      keys[hole] = keys[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    keys[hole] = key;
  }

  /** The heap must not be empty. */
  long removeLeast() {
    long least = keys[0];
    long last = keys[--size];
    int hole = 0;
    while (hole < size / 2) {
      int child = 2 * hole + 1;
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (last <= keys[child]) {
        break;
      }
      keys[hole] = keys[child];
      hole = child;
    }
    keys[hole] = last;
    return least;
  }
}

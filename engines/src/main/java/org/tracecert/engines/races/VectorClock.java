package org.tracecert.engines.races;

import java.util.Arrays;

/**
 * For each thread, the last of its events that is known. A clock is immutable, and shares blocks of
 * threads with the clocks that it was made from, since each recorded task is a thread.
 */
final class VectorClock {
  static final VectorClock ZERO = new VectorClock(new int[0][]);

  private static final int BLOCK_BITS = 6;
  private static final int IN_BLOCK = (1 << BLOCK_BITS) - 1;
  private static final int[] NO_ENTRIES = {};

  /** An entry is one more than the event, so that a missing entry stands for none. */
  private final int[][] blocks;

  private VectorClock(int[][] blocks) {
    this.blocks = blocks;
  }

  /** The last known event of a thread, or -1. */
  int get(int thread) {
    int[] block = block(thread >> BLOCK_BITS);
    int at = thread & IN_BLOCK;
    return at < block.length ? block[at] - 1 : -1;
  }

  /** A bound on the threads that have a known event. */
  int width() {
    int last = blocks.length - 1;
    return last < 0 ? 0 : (last << BLOCK_BITS) + blocks[last].length;
  }

  VectorClock join(VectorClock other) {
    int[][] joined = new int[Math.max(blocks.length, other.blocks.length)][];
    for (int b = 0; b < joined.length; b++) {
      joined[b] = maximum(block(b), other.block(b));
    }
    return new VectorClock(joined);
  }

  VectorClock raised(int thread, int event) {
    if (get(thread) >= event) {
      return this;
    }
    int number = thread >> BLOCK_BITS;
    int at = thread & IN_BLOCK;
    int[][] raised = new int[Math.max(blocks.length, number + 1)][];
    for (int b = 0; b < raised.length; b++) {
      raised[b] = block(b);
    }
    raised[number] = Arrays.copyOf(raised[number], Math.max(raised[number].length, at + 1));
    raised[number][at] = event + 1;
    return new VectorClock(raised);
  }

  /** Learns of an event of a thread, and of all that the event knew. */
  VectorClock learning(int thread, int event, VectorClock known) {
    return get(thread) >= event ? this : join(known).raised(thread, event);
  }

  private int[] block(int number) {
    return number < blocks.length ? blocks[number] : NO_ENTRIES;
  }

  private static int[] maximum(int[] one, int[] other) {
    if (one == other || dominates(one, other)) {
      return one;
    }
    if (dominates(other, one)) {
      return other;
    }
    int[] shorter = one.length < other.length ? one : other;
    int[] maximum = (one.length < other.length ? other : one).clone();
    for (int i = 0; i < shorter.length; i++) {
      maximum[i] = Math.max(maximum[i], shorter[i]);
    }
    return maximum;
  }

  private static boolean dominates(int[] one, int[] other) {
    if (one.length < other.length) {
      return false;
    }
    for (int i = 0; i < other.length; i++) {
      if (one[i] < other[i]) {
        return false;
      }
    }
    return true;
  }
}

package org.tracecert.engines.relational;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Operations on relations over a fixed number of events. A relation is an array with a row of
 * {@code width} words per event. An operation overwrites its first argument, and says whether the
 * result has a pair.
 */
final class BitMatrices {
  final int size;
  final int width;

  /** The empty relation. Nothing may write to it. */
  final long[] zero;

  private final long[] scratch;
  private final int[] pending;

  BitMatrices(int size) {
    this.size = size;
    this.width = Math.max(1, (size + 63) / 64);
    this.zero = create();
    this.scratch = new long[width];
    this.pending = new int[size];
  }

  long[] create() {
    return new long[size * width];
  }

  boolean get(long[] relation, int from, int to) {
    return (relation[from * width + (to >>> 6)] & 1L << to) != 0;
  }

  void set(long[] relation, int from, int to) {
    relation[from * width + (to >>> 6)] |= 1L << to;
  }

  void clear(long[] relation, int from, int to) {
    relation[from * width + (to >>> 6)] &= ~(1L << to);
  }

  /** The first event from {@code start} on that {@code from} leads to, or -1. */
  int next(long[] relation, int from, int start) {
    for (int word = start >>> 6; word < width; word++) {
      long bits = relation[from * width + word] & (word == start >>> 6 ? -1L << start : -1L);
      if (bits != 0) {
        return word * 64 + lowest(bits);
      }
    }
    return -1;
  }

  /** The position of the lowest 1. The quick compiler has no instruction for the library's way. */
  static int lowest(long bits) {
    return (int) (Double.doubleToRawLongBits((double) (bits & -bits)) >>> 52 & 0x7FF) - 1023;
  }

  static boolean any(long[] relation) {
    long any = 0;
    for (long word : relation) {
      any |= word;
    }
    return any != 0;
  }

  static boolean or(long[] result, long[] left, long[] right) {
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] | right[i];
    }
    return true;
  }

  static boolean and(long[] result, long[] left, long[] right) {
    long any = 0;
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] & right[i];
      any |= result[i];
    }
    return any != 0;
  }

  static boolean andNot(long[] result, long[] left, long[] right) {
    long any = 0;
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] & ~right[i];
      any |= result[i];
    }
    return any != 0;
  }

  static boolean within(long[] part, long[] whole) {
    for (int i = 0; i < part.length; i++) {
      if ((part[i] & ~whole[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  boolean compose(long[] result, long[] left, long[] right) {
    long any = 0;
    if (width == 1) {
      for (int from = 0; from < result.length; from++) {
        long row = 0;
        for (long middles = left[from]; middles != 0; middles &= middles - 1) {
          row |= right[lowest(middles)];
        }
        result[from] = row;
        any |= row;
      }
      return any != 0;
    }
    Arrays.fill(result, 0);
    for (int row = 0; row < result.length; row += width) {
      for (int word = 0; word < width; word++) {
        for (long middles = left[row + word]; middles != 0; middles &= middles - 1) {
          int middle = (word * 64 + lowest(middles)) * width;
          for (int i = 0; i < width; i++) {
            result[row + i] |= right[middle + i];
          }
        }
      }
    }
    return any(result);
  }

  boolean transpose(long[] result, long[] relation) {
    Arrays.fill(result, 0);
    for (int from = 0; from < size; from++) {
      for (int word = 0; word < width; word++) {
        for (long rest = relation[from * width + word]; rest != 0; rest &= rest - 1) {
          set(result, word * 64 + lowest(rest), from);
        }
      }
    }
    return true;
  }

  /**
   * Closes the rows from last to first. A row that is done stands for all that it reaches, so with
   * program order running forwards most rows take in only a few others.
   */
  boolean close(long[] result, long[] relation) {
    System.arraycopy(relation, 0, result, 0, result.length);
    for (int from = size - 1; from >= 0; from--) {
      if (width == 1) {
        closeRow(result, from);
      } else {
        closeWideRow(result, from);
      }
    }
    return true;
  }

  private static void closeRow(long[] relation, int from) {
    long row = relation[from];
    for (long done = 1L << from; (row & ~done) != 0; ) {
      int via = lowest(row & ~done);
      row |= relation[via];
      done |= 1L << via | (via > from ? relation[via] : 0);
    }
    relation[from] = row;
  }

  private void closeWideRow(long[] relation, int from) {
    long[] done = scratch;
    Arrays.fill(done, 0);
    int row = from * width;
    for (int word = 0; word < width; ) {
      long open = relation[row + word] & ~done[word];
      if (open == 0) {
        word++;
        continue;
      }
      int via = word * 64 + lowest(open);
      done[word] |= 1L << via;
      for (int i = 0; i < width; i++) {
        relation[row + i] |= relation[via * width + i];
        done[i] |= via > from ? relation[via * width + i] : 0;
      }
      word = 0;
    }
  }

  boolean domain(long[] result, long[] relation) {
    Arrays.fill(result, 0);
    for (int from = 0; from < size; from++) {
      if (next(relation, from, 0) >= 0) {
        set(result, from, from);
      }
    }
    return true;
  }

  /** An event that is related to itself, or -1. */
  int loop(long[] relation) {
    for (int event = 0; event < size; event++) {
      if (get(relation, event, event)) {
        return event;
      }
    }
    return -1;
  }

  /** A depth-first search for an edge back to its own stack. */
  boolean hasCycle(long[] relation) {
    if (width > 1) {
      return hasWideCycle(relation);
    }
    long finished = 0;
    for (int root = size - 1; root >= 0; root--) {
      long stacked = 1L << root;
      int depth = (finished & stacked) == 0 ? 1 : 0;
      pending[0] = root;
      while (depth > 0) {
        int top = pending[depth - 1];
        long open = relation[top] & ~finished;
        if (open == 0) {
          finished |= 1L << top;
          depth--;
        } else if ((open & stacked) != 0) {
          return true;
        } else {
          stacked |= open & -open;
          pending[depth++] = lowest(open);
        }
      }
    }
    return false;
  }

  private boolean hasWideCycle(long[] relation) {
    long[] finished = scratch;
    Arrays.fill(finished, 0);
    boolean[] seen = new boolean[size];
    for (int root = size - 1; root >= 0; root--) {
      int depth = seen[root] ? 0 : 1;
      pending[0] = root;
      seen[root] = true;
      while (depth > 0) {
        int top = pending[depth - 1];
        int next = -1;
        for (int word = width - 1; word >= 0 && next < 0; word--) {
          long open = relation[top * width + word] & ~finished[word];
          next = open == 0 ? -1 : word * 64 + lowest(open);
        }
        if (next < 0) {
          finished[top >>> 6] |= 1L << top;
          depth--;
        } else if (seen[next]) {
          return true;
        } else {
          seen[next] = true;
          pending[depth++] = next;
        }
      }
    }
    return false;
  }

  /** The events of a shortest path of at least one edge, with both ends, or null. */
  int @Nullable [] path(long[] relation, int from, int to) {
    int[] before = new int[size];
    Arrays.fill(before, -1);
    int[] queue = new int[size + 1];
    queue[0] = from;
    for (int head = 0, tail = 1; head < tail && before[to] < 0; head++) {
      int at = queue[head];
      for (int next = next(relation, at, 0); next >= 0; next = next(relation, at, next + 1)) {
        if (before[next] < 0) {
          before[next] = at;
          queue[tail++] = next;
        }
      }
    }
    if (before[to] < 0) {
      return null;
    }
    int length = 2;
    for (int at = before[to]; at != from; at = before[at]) {
      length++;
    }
    int[] path = new int[length];
    path[length - 1] = to;
    for (int i = length - 2; i >= 0; i--) {
      path[i] = before[path[i + 1]];
    }
    return path;
  }

  /** The events of a shortest cycle, with the first again at the end, or null. */
  int @Nullable [] shortestCycle(long[] relation) {
    long[] closed = create();
    close(closed, relation);
    int[] best = null;
    for (int event = 0; event < size && (best == null || best.length > 3); event++) {
      int[] cycle = get(closed, event, event) ? path(relation, event, event) : null;
      if (cycle != null && (best == null || cycle.length < best.length)) {
        best = cycle;
      }
    }
    return best;
  }
}

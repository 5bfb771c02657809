package org.tracecert.kernel.traces;

import java.util.BitSet;

/**
 * A rewrite sequence. Move m takes the letter that stood at {@code events[m]} leftwards to position
 * {@code to[m]}, one adjacent swap at a time, after all earlier positions are final.
 */
public record RewriteSequence(int[] events, int[] to) {
  /** The moves that put the letter from {@code order[p]} at each position p. */
  public static RewriteSequence into(int[] order) {
    // A letter needs a move exactly when one that stood before it ends up after it.
    BitSet moved = new BitSet(order.length);
    int leastLater = Integer.MAX_VALUE;
    for (int p = order.length - 1; p >= 0; p--) {
      if (order[p] > leastLater) {
        moved.set(p);
      } else {
        leastLater = order[p];
      }
    }
    int[] to = new int[moved.cardinality()];
    int[] events = new int[to.length];
    for (int m = 0, p = moved.nextSetBit(0); p >= 0; m++, p = moved.nextSetBit(p + 1)) {
      to[m] = p;
      events[m] = order[p];
    }
    return new RewriteSequence(events, to);
  }
}

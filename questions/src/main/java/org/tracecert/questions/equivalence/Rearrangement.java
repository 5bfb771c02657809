package org.tracecert.questions.equivalence;

import java.util.Arrays;
import java.util.BitSet;
import org.tracecert.certificates.equivalence.Moves;

/** Where a rewrite sequence leaves the events. */
public final class Rearrangement {
  private Rearrangement() {}

  /** For each position of the result, the event that ends there. */
  public static int[] order(Moves moves, int size) {
    int[] order = new int[size];
    BitSet taken = new BitSet(size);
    Arrays.stream(moves.events()).forEach(taken::set);
    int move = 0;
    int stayer = -1;
    for (int position = 0; position < size; position++) {
      if (move < moves.to().length && moves.to()[move] == position) {
        order[position] = moves.events()[move++];
      } else {
        stayer = taken.nextClearBit(stayer + 1);
        order[position] = stayer;
      }
    }
    return order;
  }
}

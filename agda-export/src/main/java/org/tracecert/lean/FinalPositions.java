package org.tracecert.lean;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Moves;

/** Where moves put each event. Lean trusts nothing of this: it tests the swaps that it implies. */
final class FinalPositions {
  private FinalPositions() {}

  /** Malformed moves give one position too many, which Lean refuses. */
  static int[] of(Moves moves, int size) {
    int[] malformed = IntStream.rangeClosed(0, size).toArray();
    if (moves.events().length != moves.to().length) {
      return malformed;
    }
    int[] positions = new int[size];
    BitSet placed = new BitSet();
    int waiting = 0;
    int move = 0;
    for (int position = 0; position < size; position++) {
      waiting = placed.nextClearBit(waiting);
      int event = waiting;
      if (move < moves.to().length && moves.to()[move] == position) {
        event = moves.events()[move++];
        if (event <= waiting || event >= size || placed.get(event)) {
          return malformed;
        }
      }
      placed.set(event);
      positions[event] = position;
    }
    return move == moves.to().length ? positions : malformed;
  }

  /**
   * How far the events move in all: at least the number of adjacent swaps, and at most twice it.
   */
  static long distance(int[] positions) {
    return IntStream.range(0, positions.length)
        .mapToLong(event -> Math.abs(positions[event] - event))
        .sum();
  }
}

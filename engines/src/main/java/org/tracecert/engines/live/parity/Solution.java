package org.tracecert.engines.live.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Who wins at each vertex, as far as it is known, and by which move. */
public final class Solution {
  static final int UNKNOWN = -1;

  private final IntArrayList winners = new IntArrayList();
  private final IntArrayList choices = new IntArrayList();

  Solution() {}

  public int winner(int vertex) {
    return vertex < winners.size() ? winners.getInt(vertex) : UNKNOWN;
  }

  /** The successor to take at a vertex that its owner wins. */
  public int choice(int vertex) {
    return choices.getInt(vertex);
  }

  void decide(int vertex, int winner, int choice) {
    while (winners.size() <= vertex) {
      winners.add(UNKNOWN);
      choices.add(UNKNOWN);
    }
    winners.set(vertex, winner);
    choices.set(vertex, choice);
  }
}

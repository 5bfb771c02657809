package org.tracecert.engines.live.parity;

/**
 * A parity game that is built as it is explored. A player who cannot move loses, and an infinite
 * play goes to the player with the parity of the greatest priority that recurs.
 */
public interface Arena {
  int EVEN = 0;
  int ODD = 1;

  int owner(int vertex);

  int priority(int vertex);

  /** Vertices are numbered from 0 without gaps, as they first appear here. */
  int[] successors(int vertex);
}

package org.tracecert.engines.live;

/**
 * A bound on how many locks one spawn may guess to be kept. The guesses grow factorially, and most
 * runs need few, so the search widens the bound until it finds a run or the bound is never met.
 */
final class Horizon {
  private final int most;
  private boolean met;

  private Horizon(int most) {
    this.most = most;
  }

  static Horizon first() {
    return new Horizon(2);
  }

  Horizon wider() {
    return new Horizon(most + 1);
  }

  boolean admits(int locks) {
    met |= locks > most;
    return locks <= most;
  }

  /** Whether some guess has been left out. */
  boolean wasMet() {
    return met;
  }
}

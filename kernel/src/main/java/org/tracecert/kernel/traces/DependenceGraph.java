package org.tracecert.kernel.traces;

import java.util.function.IntUnaryOperator;

/**
 * The dependence graph of a word (section 2.3.1 of Maarand's thesis), thinned to a few edges per
 * event. Events are positions in the word. The equivalent words must be exactly the orders of the
 * events that respect every edge.
 */
public interface DependenceGraph {
  /** Receives the edges. */
  @FunctionalInterface
  interface Edges {
    /** The event {@code from} comes before {@code to}, and the two are dependent. */
    void add(int from, int to);
  }

  /** The number of events. */
  int size();

  /** Reports the edges in increasing order of {@code to}, the same ones at each call. */
  void edges(Edges out);

  /**
   * The place of each event's letter in the order of the alphabet, from 0. Letters that are always
   * dependent may share a place, since their order never matters.
   */
  IntUnaryOperator ranks();
}

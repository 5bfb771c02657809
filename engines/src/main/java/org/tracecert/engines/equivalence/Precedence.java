package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntComparator;

/**
 * The dependence graph of a word, thinned to a few edges per event with the same transitive
 * closure. It is the fast path: on it, every question takes time near linear in the edges.
 */
interface Precedence {
  interface Edges {
    /** The event {@code from} comes before {@code to}, and the two are dependent. */
    void add(int from, int to);
  }

  int size();

  /** Reports the edges in increasing order of {@code to}. */
  void edges(Edges out);

  /** The order of letters, for events that can be independent. */
  IntComparator letterOrder();
}

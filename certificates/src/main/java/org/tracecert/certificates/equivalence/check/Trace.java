package org.tracecert.certificates.equivalence.check;

/** A word under a relation: what the rules need to know of words and recorded executions alike. */
interface Trace {
  /** Compares an event here with an event of another trace. */
  interface SameLetter {
    boolean test(int here, int there);
  }

  int size();

  /** The event's letter. */
  String text(int event);

  /** The other trace is this one, or the other side of the same problem. */
  SameLetter sameLetter(Trace other);

  /** Rejects unless each adjacent swap of the moves is of letters independent in its context. */
  void requireLegal(Replay replay);

  /** Whether two events are dependent in every equivalent word in which they stand side by side. */
  boolean neverSwap(int one, int other);

  /** Rejects unless the events in this order are a lexicographic normal form. */
  void requireLex(int[] order);

  /** Rejects unless the events in this order, cut into steps of these sizes, are a Foata form. */
  void requireFoata(int[] order, int[] sizes);

  /** The relation, for the statement of what was verified. */
  String relationInWords();
}

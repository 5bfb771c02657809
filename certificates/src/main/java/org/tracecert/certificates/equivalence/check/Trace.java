package org.tracecert.certificates.equivalence.check;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;

/** A word under a relation: what the rules need to know of words and recorded executions alike. */
interface Trace {
  /** Compares an event here with an event of another trace. */
  interface SameLetter {
    boolean test(int here, int there);
  }

  int size();

  /** The event's letter. */
  String text(int event);

  /** For each event, a hash of its letter that does not depend on the trace. */
  IntToLongFunction letterHashes();

  /** The other trace is this one, or another of the same problem. */
  SameLetter sameLetter(Trace other);

  /** Rejects unless each adjacent swap of the moves is of letters independent in its context. */
  void requireLegal(MovedOrder moved);

  /** Whether two events are dependent in every equivalent word in which they stand side by side. */
  boolean neverSwap(int one, int other);

  /** In this order of the events, the first position that could pass a greater letter, or -1. */
  int firstUnsupported(int[] order);

  /**
   * A function to call with each event of a form in turn, and the number of its step. It gives the
   * latest step so far on which the event depends, or -1. Where that is before the previous step,
   * it may give any number that is too.
   */
  IntBinaryOperator foataScan();

  /** The order of the events' letters. Events of equal rank are dependent. */
  IntToLongFunction ranks();
}

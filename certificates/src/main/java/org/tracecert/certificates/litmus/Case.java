package org.tracecert.certificates.litmus;

import java.util.List;

/**
 * A node of a case split. A tree is written in preorder; the checker knows how many children each
 * split has. Events are numbered from 0, thread by thread, in program order.
 */
public sealed interface Case {

  /** Splits on what a read reads: the initial value, then each write to its location in turn. */
  record Source(int read) implements Case {}

  /** Splits on a write's position, first to last, among the writes placed in coherence order. */
  record Position(int write) implements Case {}

  /** A forbidden cycle. Edge {@code i} leads from event {@code i} of the list to the next. */
  record Cycle(int[] events, List<AxiomRelation> edges) implements Case {}

  /** Another thread's write splits the atomic pair that ends in {@code write}. */
  record Intrusion(int other, int write) implements Case {}

  /** The values read so far take this thread off its path. */
  record Contradiction(int thread) implements Case {}

  /** An allowed execution: the index of its final state, and its events in the order of a run. */
  record Allowed(int state, int[] run) implements Case {}

  /** A complete candidate that the test's filter rejects. */
  record Filtered() implements Case {}

  /** A thread's path passes the bound on loops. */
  record Cut() implements Case {}
}

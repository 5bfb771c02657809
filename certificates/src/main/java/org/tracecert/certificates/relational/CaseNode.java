package org.tracecert.certificates.relational;

import java.util.List;

/** A split of a case, or a leaf that settles it. */
public sealed interface CaseNode {
  /**
   * Splits on what a read reads, with a case for each of these writes. The values or a lemma must
   * rule out every other write.
   */
  record OnSource(int read, List<Integer> writes) implements CaseNode {}

  /** Splits on whether a value holds: first it does, then it does not. */
  record OnTruth(int value) implements CaseNode {}

  /** Splits on a choice: first it has this pair, then it lacks it, or an order has its reverse. */
  record OnPair(int choice, int from, int to) implements CaseNode {}

  /** Everything is decided, and this one execution is allowed. */
  record Allowed() implements CaseNode {}

  /** The condition of this exclusion holds. */
  record Excluded(int exclusion) implements CaseNode {}

  /** Every source and condition is decided, and some value is computed from itself. */
  record Circular() implements CaseNode {}

  /** All facts of this lemma hold. */
  record ByLemma(int lemma) implements CaseNode {}

  /** A leaf which shows that the case has no allowed execution. */
  sealed interface Refutation extends CaseNode {}

  /** The bounds on this axiom's relation show that it fails. */
  record Forbidden(int axiom) implements Refutation {}

  /** The lower bound on this choice does not lie within its upper bound. */
  record NoChoice(int choice) implements Refutation {}

  /** The values contradict a fact. */
  record Contradiction() implements Refutation {}
}

package org.tracecert.certificates.litmus;

import java.util.List;

/** A statement about a state. Places are indexes into the list that comes with it. */
public sealed interface Proposition {

  /** The place has this value. */
  record Is(int place, long value) implements Proposition {}

  /** Two places have the same value. */
  record Same(int left, int right) implements Proposition {}

  /** Negation. */
  record Not(Proposition operand) implements Proposition {}

  /** Conjunction; true without operands. */
  record And(List<Proposition> operands) implements Proposition {}

  /** Disjunction; false without operands. */
  record Or(List<Proposition> operands) implements Proposition {}

  /** Implication. */
  record Implies(Proposition premise, Proposition conclusion) implements Proposition {}
}

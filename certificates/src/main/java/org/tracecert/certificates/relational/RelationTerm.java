package org.tracecert.certificates.relational;

import java.util.List;

/**
 * A relation on the events of an execution. A set of events is the identity relation on it, so
 * there is one sort. Operands are indexes of earlier terms.
 */
public sealed interface RelationTerm {
  /** No pair. */
  record Empty() implements RelationTerm {}

  /** A set or relation that the test supplies. A name that the test does not use is empty. */
  record Base(String name) implements RelationTerm {}

  /** {@code left | right}. */
  record Union(int left, int right) implements RelationTerm {}

  /** {@code left & right}. */
  record Intersection(int left, int right) implements RelationTerm {}

  /** {@code left \ right}. */
  record Difference(int left, int right) implements RelationTerm {}

  /** {@code left ; right}. */
  record Sequence(int left, int right) implements RelationTerm {}

  /** {@code operand^-1}. */
  record Inverse(int operand) implements RelationTerm {}

  /** {@code operand+}. */
  record Closure(int operand) implements RelationTerm {}

  /** The set of events that the operand leads from. */
  record Domain(int operand) implements RelationTerm {}

  /** A variable of a {@link Fixpoint}. Its index tells it from others, not its name. */
  record Unknown(String name) implements RelationTerm {}

  /**
   * The unknowns start empty. A round sets each in turn to the value of its body, so later bodies
   * see the new values. Once a round changes nothing, this is the unknown at position {@code
   * result} of the list.
   */
  record Fixpoint(List<Integer> unknowns, List<Integer> bodies, int result)
      implements RelationTerm {}

  /**
   * A choice of a strict partial order that lies within {@code pairs}, orders each of them one way
   * or the other, and contains those that are in {@code base}. Each value makes another execution.
   */
  record Order(int pairs, int base) implements RelationTerm {}

  /** A choice of any part of {@code pairs}. Each value makes another execution. */
  record Subset(int pairs) implements RelationTerm {}
}

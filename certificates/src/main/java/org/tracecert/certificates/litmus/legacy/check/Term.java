package org.tracecert.certificates.litmus.legacy.check;

import org.tracecert.certificates.litmus.Expression.Operator;

/**
 * A value on one path, in terms of what the path reads. Terms are numbered as they are made, so
 * operands come first.
 */
sealed interface Term {

  /** A value that no read affects. */
  record Known(long value) implements Term {}

  /** What the thread's event with this index reads. */
  record Read(int number, int event) implements Term {}

  /** An operator applied to two terms. */
  record Apply(int number, Operator operator, Term left, Term right) implements Term {}

  static long apply(Operator operator, long left, long right) {
    return switch (operator) {
      case ADD -> left + right;
      case SUB -> left - right;
      case MUL -> left * right;
      case AND -> left & right;
      case OR -> left | right;
      case XOR -> left ^ right;
      case EQUAL -> left == right ? 1 : 0;
      case LESS -> left < right ? 1 : 0;
    };
  }
}

package org.tracecert.certificates.robustness;

/** A 32-bit value computed from a thread's registers. Arithmetic wraps round. */
public sealed interface IntExpression {

  /** A number. */
  record Constant(int value) implements IntExpression {}

  /** The content of the thread's register with this index. */
  record Register(int index) implements IntExpression {}

  /** 1 if the operand is 0, and 0 otherwise. */
  record Not(IntExpression operand) implements IntExpression {}

  /** An operator applied to two values. */
  record Binary(Operator operator, IntExpression left, IntExpression right)
      implements IntExpression {}

  /** C's operators on signed integers. Comparisons, {@code AND} and {@code OR} give 1 or 0. */
  enum Operator {
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    AND,
    OR,
    PLUS,
    MINUS,
    TIMES,
    BIT_AND,
    /** Rounds down, unlike C's. The quotient is 0 unless the divisor is positive. */
    DIVIDE,
    /** What {@code DIVIDE} leaves: {@code a - b * (a / b)}. */
    REMAINDER
  }
}

package org.tracecert.certificates.relational;

/**
 * A 64-bit value in an execution. Operands are indexes of earlier terms. As a condition, a value
 * holds when it is not 0.
 */
public sealed interface ValueTerm {
  /** A number. */
  record Constant(long value) implements ValueTerm {}

  /** The value of the write that this event reads, or 0 if the event does not happen. */
  record Loaded(int event) implements ValueTerm {}

  /** Either 0 or, if {@code reached} holds, 1. Each value makes another execution. */
  record Choice(int reached) implements ValueTerm {}

  /** One of two values. It is computed from the chosen one, and not from the condition. */
  record Select(int condition, int ifTrue, int ifFalse) implements ValueTerm {}

  /** An operator applied to two values. */
  record Apply(Operator operator, int left, int right) implements ValueTerm {}

  /**
   * Arithmetic wraps round. A comparison gives 1 or 0. A shift is by its right operand modulo 64. A
   * quotient is rounded towards 0, and is 0 if the divisor is.
   */
  enum Operator {
    ADD,
    SUB,
    MUL,
    DIVIDE,
    DIVIDE_UNSIGNED,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_RIGHT_UNSIGNED,
    EQUAL,
    LESS,
    LESS_UNSIGNED
  }
}

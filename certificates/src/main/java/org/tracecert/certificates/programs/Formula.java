package org.tracecert.certificates.programs;

import java.math.BigInteger;

/** An expression over the integers. A condition is 1 when it holds and 0 when it does not. */
public sealed interface Formula {

  /** An integer. */
  record Constant(BigInteger value) implements Formula {}

  /** The value of a variable, by its index in the problem. */
  record Variable(int index) implements Formula {}

  /** The value of a cell of the array that begins with the variable {@code first}. */
  record Element(int first, Subscript subscript) implements Formula {}

  /** 1 if the operand is 0, otherwise 0. */
  record Not(Formula operand) implements Formula {}

  /** An operator applied to two operands. */
  record Binary(Operator operator, Formula left, Formula right) implements Formula {}

  /** Division rounds down, and its right operand is a positive constant. */
  enum Operator {
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    REMAINDER,
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    AND,
    OR
  }
}

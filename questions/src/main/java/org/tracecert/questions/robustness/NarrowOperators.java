package org.tracecert.questions.robustness;

import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.IntExpression.Binary;
import org.tracecert.certificates.robustness.IntExpression.Operator;

/** Builds expressions for the operators of litmus tests. */
final class NarrowOperators {
  private NarrowOperators() {}

  static IntExpression constant(int value) {
    return new IntExpression.Constant(value);
  }

  static IntExpression register(int index) {
    return new IntExpression.Register(index);
  }

  static IntExpression apply(
      org.tracecert.certificates.litmus.Expression.Operator operator,
      IntExpression a,
      IntExpression b) {
    IntExpression sum = new Binary(Operator.PLUS, a, b);
    IntExpression both = new Binary(Operator.BIT_AND, a, b);
    return switch (operator) {
      case ADD -> sum;
      case SUB -> new Binary(Operator.MINUS, a, b);
      case MUL -> new Binary(Operator.TIMES, a, b);
      case AND -> both;
      case OR -> new Binary(Operator.MINUS, sum, both);
      case XOR -> new Binary(Operator.MINUS, sum, new Binary(Operator.TIMES, constant(2), both));
      case EQUAL -> new Binary(Operator.EQUAL, a, b);
      case LESS -> new Binary(Operator.LESS, a, b);
    };
  }
}

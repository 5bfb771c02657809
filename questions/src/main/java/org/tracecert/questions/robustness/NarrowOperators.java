package org.tracecert.questions.robustness;

import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Expression.Binary;
import org.tracecert.certificates.robustness.Expression.Operator;

/** Builds expressions for the operators of litmus tests. */
final class NarrowOperators {
  private NarrowOperators() {}

  static Expression constant(int value) {
    return new Expression.Constant(value);
  }

  static Expression register(int index) {
    return new Expression.Register(index);
  }

  static Expression apply(
      org.tracecert.certificates.litmus.Expression.Operator operator, Expression a, Expression b) {
    Expression sum = new Binary(Operator.PLUS, a, b);
    Expression both = new Binary(Operator.BIT_AND, a, b);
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

package org.tracecert.formats.litmus;

import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;

/** Builds the expressions of the {@linkplain BasicForm basic form}. */
final class BasicArithmetic {

  static final Expression ZERO = new Constant(0);

  private BasicArithmetic() {}

  static Expression apply(Operator operator, Expression left, Expression right) {
    return new Binary(operator, left, right);
  }

  /** The low bits, extended by zeros. */
  static Expression low(Expression value, int bits) {
    if (bits == 64) {
      return value;
    }
    long mask = (1L << bits) - 1;
    return value instanceof Constant constant
        ? new Constant(constant.value() & mask)
        : apply(Operator.AND, value, new Constant(mask));
  }

  /** The low bits, extended by their sign. */
  static Expression signed(Expression value, int bits) {
    Expression sign = new Constant(1L << (bits - 1));
    return bits == 64
        ? value
        : apply(Operator.SUB, apply(Operator.XOR, low(value, bits), sign), sign);
  }

  static Expression shifted(Expression value, int by) {
    if (value instanceof Constant constant) {
      return new Constant(constant.value() << by);
    }
    return by == 0 ? value : apply(Operator.MUL, value, new Constant(1L << by));
  }

  static Expression plus(Expression base, long offset) {
    return offset == 0 ? base : apply(Operator.ADD, base, new Constant(offset));
  }

  static Expression not(Expression truth) {
    return apply(Operator.EQUAL, truth, ZERO);
  }

  static Expression negative(Expression value) {
    return apply(Operator.LESS, value, ZERO);
  }

  /** Unsigned comparison. */
  static Expression below(Expression left, Expression right) {
    Expression top = new Constant(Long.MIN_VALUE);
    return apply(Operator.LESS, apply(Operator.XOR, left, top), apply(Operator.XOR, right, top));
  }
}

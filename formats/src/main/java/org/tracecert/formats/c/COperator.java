package org.tracecert.formats.c;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.lowering.Word;

/** The binary operators on {@code int}. A word holds such a value in its low half. */
enum COperator {
  OR("|", 1),
  XOR("^", 2),
  AND("&", 3),
  /** It occurs only as the operator of an atomic operation. */
  AND_NOT("&~", 0),
  EQUAL("==", 4),
  UNEQUAL("!=", 4),
  LESS("<", 5),
  GREATER(">", 5),
  AT_MOST("<=", 5),
  AT_LEAST(">=", 5),
  ADD("+", 6),
  SUB("-", 6),
  MUL("*", 7),
  DIVIDE("/", 7);

  private static final int BITS = Integer.SIZE;

  final String symbol;

  /** A higher one binds tighter. */
  final int precedence;

  COperator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  static @Nullable COperator spelled(String symbol) {
    for (COperator operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  /** Whether an atomic operation may apply it. */
  boolean isAtomic() {
    return this == ADD || this == SUB || precedence <= AND.precedence;
  }

  Word apply(Word left, Word right) {
    return switch (this) {
      case OR -> left.or(right);
      case XOR -> left.xor(right);
      case AND -> left.and(right);
      case AND_NOT -> left.and(right.inverted());
      case EQUAL -> left.equalTo(right);
      case UNEQUAL -> left.equalTo(right).isZero();
      case LESS -> left.signed(BITS).less(right.signed(BITS));
      case GREATER -> LESS.apply(right, left);
      case AT_MOST -> GREATER.apply(left, right).isZero();
      case AT_LEAST -> LESS.apply(left, right).isZero();
      case ADD -> left.plus(right).low(BITS);
      case SUB -> left.minus(right).low(BITS);
      case MUL -> left.times(right).low(BITS);
      case DIVIDE -> left.signed(BITS).apply(Operator.DIVIDE, right.signed(BITS)).low(BITS);
    };
  }
}

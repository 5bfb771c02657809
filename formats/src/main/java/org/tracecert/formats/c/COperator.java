package org.tracecert.formats.c;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.lowering.Word;

/** The binary operators on {@code int}. A word holds such a value in its low half. */
enum COperator {
  OR_ELSE("||", 1),
  AND_THEN("&&", 2),
  OR("|", 3),
  XOR("^", 4),
  AND("&", 5),
  /** It occurs only as the operator of an atomic operation. */
  AND_NOT("&~", 0),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  LESS("<", 7),
  GREATER(">", 7),
  AT_MOST("<=", 7),
  AT_LEAST(">=", 7),
  ADD("+", 8),
  SUB("-", 8),
  MUL("*", 9),
  DIVIDE("/", 9);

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
    return this == ADD || this == SUB || (precedence <= AND.precedence && !isLazy());
  }

  /** Whether its right operand is evaluated only where the left one leaves the result open. */
  boolean isLazy() {
    return this == OR_ELSE || this == AND_THEN;
  }

  Word apply(Word left, Word right) {
    return switch (this) {
      case OR_ELSE, AND_THEN -> throw new IllegalStateException(symbol + " is a branch");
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

package org.tracecert.engines.relational;

import java.util.List;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.ValueTerm.Operator;

/** The operators on 64-bit values, and propositions about final states. */
public final class ValueArithmetic {
  private ValueArithmetic() {}

  static long evaluate(Operator operator, long x, long y) {
    int places = (int) (y & 63);
    return switch (operator) {
      case EQUAL -> bit(x == y);
      case LESS -> bit(x < y);
      case LESS_UNSIGNED -> bit(x + Long.MIN_VALUE < y + Long.MIN_VALUE);
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      case ADD -> x + y;
      case SUB -> x - y;
      case MUL -> x * y;
      case SHIFT_LEFT -> x << places;
      case SHIFT_RIGHT -> x >> places;
      case SHIFT_RIGHT_UNSIGNED -> x >>> places;
      case DIVIDE -> y != 0 ? x / y : 0;
      case DIVIDE_UNSIGNED -> y != 0 ? Long.divideUnsigned(x, y) : 0;
    };
  }

  private static long bit(boolean truth) {
    return truth ? 1 : 0;
  }

  public static boolean satisfies(long[] state, Proposition proposition) {
    if (proposition instanceof Proposition.And and) {
      return !someIs(false, state, and.operands());
    } else if (proposition instanceof Proposition.Or or) {
      return someIs(true, state, or.operands());
    } else if (proposition instanceof Proposition.Not not) {
      return !satisfies(state, not.operand());
    } else if (proposition instanceof Proposition.Implies implies) {
      return satisfies(state, implies.conclusion()) || !satisfies(state, implies.premise());
    } else if (proposition instanceof Proposition.Same same) {
      return state[same.left()] == state[same.right()];
    }
    Proposition.Is is = (Proposition.Is) proposition;
    return is.value() == state[is.place()];
  }

  private static boolean someIs(boolean truth, long[] state, List<Proposition> propositions) {
    for (Proposition proposition : propositions) {
      if (satisfies(state, proposition) == truth) {
        return true;
      }
    }
    return false;
  }
}

package org.tracecert.formats.lowering;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** The value terms of a test. Equal terms are shared, and what is plainly constant is folded. */
final class ValueTable {
  static final int FALSE = 0;
  static final int TRUE = 1;
  private static final int MAX_TERMS = 1_000_000;

  private final List<ValueTerm> terms = new ArrayList<>();
  private final Map<ValueTerm, Integer> shared = new HashMap<>();
  private final Map<Long, Integer> constants = new HashMap<>();

  /** For each term, the bits that can be 1. */
  private final LongList masks = new LongArrayList();

  ValueTable() {
    constant(0);
    constant(1);
  }

  List<ValueTerm> terms() {
    return terms;
  }

  int constant(long value) {
    int term = constants.getOrDefault(value, -1);
    if (term < 0) {
      term = fresh(new Constant(value), value);
      constants.put(value, term);
    }
    return term;
  }

  boolean isConstant(int term) {
    return terms.get(term) instanceof Constant;
  }

  long valueOf(int constant) {
    return ((Constant) terms.get(constant)).value();
  }

  /** A term that is shared with no other, and has no 1 outside the mask. */
  int fresh(ValueTerm term, long mask) {
    if (terms.size() == MAX_TERMS) {
      throw new TestTooLarge("the test computes more than " + MAX_TERMS + " values");
    }
    terms.add(term);
    masks.add(mask);
    return terms.size() - 1;
  }

  private int share(ValueTerm term, long mask) {
    return shared.computeIfAbsent(term, unseen -> fresh(unseen, mask));
  }

  int apply(Operator operator, int left, int right) {
    if (isConstant(left) && isConstant(right)) {
      return constant(fold(operator, valueOf(left), valueOf(right)));
    }
    long leftMask = masks.getLong(left);
    long rightMask = masks.getLong(right);
    int simpler =
        switch (operator) {
          case ADD, OR -> left == FALSE ? right : right == FALSE ? left : -1;
          case XOR -> left == right ? FALSE : left == FALSE ? right : right == FALSE ? left : -1;
          case SUB -> left == right ? FALSE : right == FALSE ? left : -1;
          case MUL -> left == FALSE || right == FALSE ? FALSE : -1;
          case AND -> (leftMask & rightMask) == 0 ? FALSE : keeps(right, leftMask) ? left : -1;
          case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED ->
              left == FALSE || right == FALSE ? left : -1;
          case EQUAL -> left == right ? TRUE : -1;
          case LESS, LESS_UNSIGNED -> left == right ? FALSE : -1;
          case DIVIDE, DIVIDE_UNSIGNED -> -1;
        };
    long mask =
        switch (operator) {
          case AND -> leftMask & rightMask;
          case OR, XOR -> leftMask | rightMask;
          case EQUAL, LESS, LESS_UNSIGNED -> 1;
          case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED ->
              isConstant(right) ? fold(operator, leftMask, valueOf(right)) : -1;
          default -> -1;
        };
    if (simpler >= 0) {
      return simpler;
    }
    return mask == 0 ? FALSE : share(new Apply(operator, left, right), mask);
  }

  private boolean keeps(int mask, long bits) {
    return isConstant(mask) && (bits & ~valueOf(mask)) == 0;
  }

  private static long fold(Operator operator, long left, long right) {
    return switch (operator) {
      case ADD -> left + right;
      case SUB -> left - right;
      case MUL -> left * right;
      case DIVIDE -> right == 0 ? 0 : left / right;
      case DIVIDE_UNSIGNED -> right == 0 ? 0 : Long.divideUnsigned(left, right);
      case AND -> left & right;
      case OR -> left | right;
      case XOR -> left ^ right;
      case SHIFT_LEFT -> left << right;
      case SHIFT_RIGHT -> left >> right;
      case SHIFT_RIGHT_UNSIGNED -> left >>> right;
      case EQUAL -> left == right ? 1 : 0;
      case LESS -> left < right ? 1 : 0;
      case LESS_UNSIGNED -> Long.compareUnsigned(left, right) < 0 ? 1 : 0;
    };
  }

  /** Tests the simplest term that decides the condition, so that equal branches share it. */
  int select(int condition, int ifTrue, int ifFalse) {
    ValueTerm test = terms.get(condition);
    if (ifTrue == ifFalse) {
      return ifTrue;
    } else if (test instanceof Constant constant) {
      return constant.value() != 0 ? ifTrue : ifFalse;
    } else if (test instanceof Apply apply
        && apply.operator() == Operator.EQUAL
        && apply.right() == FALSE) {
      return select(apply.left(), ifFalse, ifTrue);
    } else if (test instanceof Select inner
        && isConstant(inner.ifTrue())
        && isConstant(inner.ifFalse())) {
      return select(
          inner.condition(),
          select(inner.ifTrue(), ifTrue, ifFalse),
          select(inner.ifFalse(), ifTrue, ifFalse));
    }
    return share(
        new Select(condition, ifTrue, ifFalse), masks.getLong(ifTrue) | masks.getLong(ifFalse));
  }

  /** 1 if the condition holds, and otherwise 0. */
  int holds(int condition) {
    return select(condition, TRUE, FALSE);
  }

  int not(int condition) {
    return select(condition, FALSE, TRUE);
  }

  int both(int first, int second) {
    return first == second || second == TRUE ? first : select(first, second, FALSE);
  }

  int either(int first, int second) {
    return first == second || second == FALSE ? first : select(first, TRUE, second);
  }
}

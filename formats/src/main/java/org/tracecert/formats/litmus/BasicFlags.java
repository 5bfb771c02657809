package org.tracecert.formats.litmus;

import static org.tracecert.formats.litmus.BasicArithmetic.apply;
import static org.tracecert.formats.litmus.BasicArithmetic.below;
import static org.tracecert.formats.litmus.BasicArithmetic.negative;
import static org.tracecert.formats.litmus.BasicArithmetic.not;
import static org.tracecert.formats.litmus.BasicArithmetic.shifted;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Instruction.Assign;

/**
 * The condition flags, as the registers N, Z, C and V. Operands of 32 bits are moved to the top of
 * the word, where they set the same flags as 64-bit ones.
 */
final class BasicFlags {

  static final Set<String> NAMES = Set.of("N", "Z", "C", "V");

  private final BasicCode code;

  BasicFlags(BasicCode code) {
    this.code = code;
  }

  /** Sets N, Z and V as the addition or subtraction does. */
  void set(Operator operator, Expression left, Expression right, int bits) {
    Expression a = shifted(left, 64 - bits);
    Expression b = shifted(right, 64 - bits);
    Expression result = apply(operator, a, b);
    Expression exactlyNegative =
        operator == Operator.SUB
            ? apply(Operator.LESS, a, b)
            : apply(Operator.XOR, negative(result), overflows(a, b, result));
    code.add(new Assign("N", negative(result)));
    code.add(new Assign("Z", not(result)));
    code.add(new Assign("V", apply(Operator.XOR, negative(result), exactlyNegative)));
  }

  /** Sets C to the carry of an addition or the borrow of a subtraction, or to its opposite. */
  void setCarry(Operator operator, Expression left, Expression right, int bits, boolean inverted) {
    Expression a = shifted(left, 64 - bits);
    Expression b = shifted(right, 64 - bits);
    Expression carry = operator == Operator.SUB ? below(a, b) : below(apply(operator, a, b), a);
    code.add(new Assign("C", inverted ? not(carry) : carry));
  }

  private static Expression overflows(Expression a, Expression b, Expression sum) {
    return negative(apply(Operator.AND, apply(Operator.XOR, a, sum), apply(Operator.XOR, b, sum)));
  }

  /** A condition by its Arm name; {@code A} and {@code BE} are x86's, whose carry is a borrow. */
  @Nullable Expression condition(String name) {
    return switch (name) {
      case "EQ" -> code.flag("Z");
      case "NE" -> not(code.flag("Z"));
      case "CS", "HS" -> code.flag("C");
      case "CC", "LO" -> not(code.flag("C"));
      case "MI" -> code.flag("N");
      case "PL" -> not(code.flag("N"));
      case "VS" -> code.flag("V");
      case "VC" -> not(code.flag("V"));
      case "LS" -> orZero(not(code.flag("C")));
      case "HI" -> not(orZero(not(code.flag("C"))));
      case "BE" -> orZero(code.flag("C"));
      case "A" -> not(orZero(code.flag("C")));
      case "LT" -> less();
      case "GE" -> not(less());
      case "LE" -> orZero(less());
      case "GT" -> not(orZero(less()));
      case "AL" -> orZero(new Constant(1));
      default -> null;
    };
  }

  private Expression less() {
    return apply(Operator.XOR, code.flag("N"), code.flag("V"));
  }

  private Expression orZero(Expression truth) {
    return apply(Operator.OR, truth, code.flag("Z"));
  }
}

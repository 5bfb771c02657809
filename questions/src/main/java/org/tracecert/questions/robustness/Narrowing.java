package org.tracecert.questions.robustness;

import java.util.Set;
import java.util.function.Function;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.formats.InputException;
import org.tracecert.formats.robustness.NameNumbering;

/**
 * Turns a litmus test's 64-bit expressions into ones for their low 32 bits. Only a comparison can
 * depend on the other bits, and one that might is refused.
 *
 * @param small whether every value in the test is below 2^31 and none is computed
 */
record Narrowing(NameNumbering registers, boolean small, Function<String, InputException> error) {
  private static final Set<String> FLAGS = Set.of("N", "Z", "C", "V");
  private static final Constant LOW_HALF = new Constant(0xFFFF_FFFFL);
  private static final Constant SHIFT = new Constant(1L << Integer.SIZE);

  static int word(long value, Function<String, InputException> error) {
    if (value < Integer.MIN_VALUE || value > LOW_HALF.value()) {
      throw error.apply("robust computes with 32 bits, and " + value + " needs more");
    }
    return (int) value;
  }

  static boolean hasSmallValues(LitmusProblem test) {
    return test.locations().stream().allMatch(location -> isSmall(new Constant(location.initial())))
        && test.threads().stream()
            .allMatch(
                thread ->
                    thread.registers().values().stream()
                            .map(Constant::new)
                            .allMatch(Narrowing::isSmall)
                        && thread.code().stream().allMatch(Narrowing::keepsValuesSmall));
  }

  private static boolean keepsValuesSmall(Instruction instruction) {
    if (instruction instanceof Instruction.Assign assign) {
      return FLAGS.contains(assign.register()) || isSmall(assign.value());
    } else if (instruction instanceof Instruction.Update update) {
      return isSmall(update.value());
    }
    return !(instruction instanceof Instruction.Store store) || isSmall(store.value());
  }

  private static boolean isSmall(Expression value) {
    if (value instanceof Binary binary) {
      return binary.operator() == Operator.AND && isSmall(binary.left());
    }
    return !(value instanceof Constant constant) || constant.value() >>> (Integer.SIZE - 1) == 0;
  }

  /** The low half. */
  org.tracecert.certificates.robustness.IntExpression value(Expression expression) {
    if (expression instanceof Constant constant) {
      return NarrowOperators.constant(word(constant.value(), error));
    } else if (expression instanceof Register register) {
      return NarrowOperators.register(registers.number(register.name()));
    }
    Binary binary = (Binary) expression;
    if (binary.operator() == Operator.AND && binary.right().equals(LOW_HALF)) {
      return value(binary.left());
    } else if (!isComparison(binary) || (isTruth(binary.left()) && isTruth(binary.right()))) {
      return NarrowOperators.apply(binary.operator(), value(binary.left()), value(binary.right()));
    } else if (isShifted(binary.left()) && isShifted(binary.right())) {
      return NarrowOperators.apply(
          binary.operator(), highHalf(binary.left()), highHalf(binary.right()));
    }
    return NarrowOperators.apply(binary.operator(), wide(binary.left()), wide(binary.right()));
  }

  /** A 32-bit comparison is made on operands that are moved to the high half. */
  private org.tracecert.certificates.robustness.IntExpression highHalf(Expression shifted) {
    if (!(shifted instanceof Binary binary)) {
      return NarrowOperators.constant((int) (((Constant) shifted).value() >> Integer.SIZE));
    }
    return binary.operator() == Operator.MUL
        ? value(binary.left())
        : NarrowOperators.apply(
            binary.operator(), highHalf(binary.left()), highHalf(binary.right()));
  }

  /** An operand of a 64-bit comparison. On small values it orders as it does with 32 bits. */
  private org.tracecert.certificates.robustness.IntExpression wide(Expression operand) {
    if (operand.equals(new Constant(Long.MIN_VALUE))) {
      return NarrowOperators.constant(Integer.MIN_VALUE);
    } else if (operand instanceof Binary binary) {
      return NarrowOperators.apply(binary.operator(), wide(binary.left()), wide(binary.right()));
    } else if (!small || !isSmall(operand)) {
      throw error.apply(
          "robust computes with 32 bits, so a test with a 64-bit comparison may hold no arithmetic"
              + " and no negative or large number");
    }
    return value(operand);
  }

  private static boolean isComparison(Binary binary) {
    return binary.operator() == Operator.EQUAL || binary.operator() == Operator.LESS;
  }

  private static boolean isTruth(Expression expression) {
    if (expression instanceof Binary binary) {
      boolean logical = binary.operator() == Operator.OR || binary.operator() == Operator.XOR;
      return isComparison(binary) || (logical && isTruth(binary.left()) && isTruth(binary.right()));
    }
    return expression instanceof Register register
        ? FLAGS.contains(register.name())
        : expression.equals(new Constant(0));
  }

  private static boolean isShifted(Expression expression) {
    if (expression instanceof Binary binary) {
      return binary.operator() == Operator.MUL
          ? binary.right().equals(SHIFT)
          : !isComparison(binary) && isShifted(binary.left()) && isShifted(binary.right());
    }
    return expression instanceof Constant constant && (int) constant.value() == 0;
  }
}

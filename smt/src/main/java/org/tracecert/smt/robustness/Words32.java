package org.tracecert.smt.robustness;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.apply;
import static org.tracecert.smt.Terms.or;

import java.util.function.IntFunction;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Terms for 32-bit words. What is plain from literals is left out of the script. */
final class Words32 {
  static final String SORT = Script.bitVector(Integer.SIZE);
  static final String ZERO = word(0);

  /** SMT-LIB rounds towards 0, which is one too many where it leaves a negative remainder. */
  private static final String ROUNDED_DOWN =
      apply(
          "bvsub",
          "(bvsdiv dividend divisor)",
          bit(apply("bvslt", "(bvsrem dividend divisor)", ZERO)));

  private Words32() {}

  static String word(int value) {
    return Terms.bits(value, Integer.SIZE);
  }

  static String same(String a, String b) {
    return a.equals(b) || (a.startsWith("(_") && b.startsWith("(_"))
        ? Terms.bool(a.equals(b))
        : Terms.equal(a, b);
  }

  static String is(String term, int value) {
    return same(term, word(value));
  }

  static String not(String test) {
    return test.equals(Terms.TRUE) || test.equals(Terms.FALSE)
        ? Terms.bool(test.equals(Terms.FALSE))
        : Terms.not(test);
  }

  static String choose(String test, String yes, String no) {
    if (test.equals(Terms.FALSE) || yes.equals(no)) {
      return no;
    }
    return test.equals(Terms.TRUE) ? yes : Terms.ite(test, yes, no);
  }

  static String value(IntExpression expression, IntFunction<String> registers) {
    if (expression instanceof IntExpression.Constant constant) {
      return word(constant.value());
    } else if (expression instanceof IntExpression.Register register) {
      return registers.apply(register.index());
    } else if (expression instanceof IntExpression.Not negation) {
      return bit(is(value(negation.operand(), registers), 0));
    }
    IntExpression.Binary binary = (IntExpression.Binary) expression;
    String a = value(binary.left(), registers);
    String b = value(binary.right(), registers);
    return switch (binary.operator()) {
      case EQUAL -> bit(same(a, b));
      case UNEQUAL -> bit(not(same(a, b)));
      case LESS -> bit(apply("bvslt", a, b));
      case AT_MOST -> bit(apply("bvsle", a, b));
      case GREATER -> bit(apply("bvsgt", a, b));
      case AT_LEAST -> bit(apply("bvsge", a, b));
      case AND -> bit(and(not(is(a, 0)), not(is(b, 0))));
      case OR -> bit(or(not(is(a, 0)), not(is(b, 0))));
      case PLUS -> apply("bvadd", a, b);
      case MINUS -> apply("bvsub", a, b);
      case TIMES -> apply("bvmul", a, b);
      case BIT_AND -> apply("bvand", a, b);
      case DIVIDE -> dividing(a, b, ROUNDED_DOWN, ZERO);
      case REMAINDER -> dividing(a, b, "(bvsmod dividend divisor)", "dividend");
    };
  }

  /** Names the operands, so that a term that needs one twice does not repeat it. */
  private static String dividing(String a, String b, String result, String otherwise) {
    return "(let ((dividend %s) (divisor %s)) %s)"
        .formatted(a, b, Terms.ite(apply("bvsgt", "divisor", ZERO), result, otherwise));
  }

  static String bit(String test) {
    return choose(test, word(1), ZERO);
  }
}

package org.tracecert.smt;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** SMT-LIB terms as text. They are standard for any number of operands, including none. */
public final class Terms {
  public static final String TRUE = "true";
  public static final String FALSE = "false";

  private Terms() {}

  public static String apply(String function, String... arguments) {
    return apply(function, Arrays.asList(arguments));
  }

  public static String apply(String function, Collection<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  public static String bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static String number(long value) {
    return value < 0 ? number(BigInteger.valueOf(value)) : Long.toString(value);
  }

  public static String number(BigInteger value) {
    return value.signum() < 0 ? apply("-", value.negate().toString()) : value.toString();
  }

  /** The low bits of the value, as a bit vector. */
  public static String bits(long value, int width) {
    return "(_ bv"
        + BigInteger.valueOf(value).mod(BigInteger.ONE.shiftLeft(width))
        + " "
        + width
        + ")";
  }

  public static String and(String... terms) {
    return and(Arrays.asList(terms));
  }

  public static String and(Collection<String> terms) {
    return terms.contains(FALSE) ? FALSE : join("and", TRUE, terms);
  }

  public static String or(String... terms) {
    return or(Arrays.asList(terms));
  }

  public static String or(Collection<String> terms) {
    return terms.contains(TRUE) ? TRUE : join("or", FALSE, terms);
  }

  public static String sum(Collection<String> terms) {
    return join("+", "0", terms);
  }

  public static String not(String term) {
    return apply("not", term);
  }

  public static String implies(String premise, String conclusion) {
    return apply("=>", premise, conclusion);
  }

  public static String ite(String test, String yes, String no) {
    return apply("ite", test, yes, no);
  }

  public static String equal(String left, String right) {
    return apply("=", left, right);
  }

  public static String equal(String term, long value) {
    return equal(term, number(value));
  }

  public static String less(String left, String right) {
    return apply("<", left, right);
  }

  /** {@code from <= term < to}. */
  public static String within(String term, long from, long to) {
    return and(apply("<=", number(from), term), less(term, number(to)));
  }

  private static String join(String operator, String unit, Collection<String> terms) {
    List<String> rest = terms.stream().filter(term -> !term.equals(unit)).toList();
    return switch (rest.size()) {
      case 0 -> unit;
      case 1 -> rest.get(0);
      default -> apply(operator, rest);
    };
  }
}

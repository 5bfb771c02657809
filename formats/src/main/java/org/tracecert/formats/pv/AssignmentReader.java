package org.tracecert.formats.pv;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.TextScanner;

/** Reads {@code x := e}, where e is linear in the variables. */
final class AssignmentReader {
  /** The key of the constant among the factors. */
  private static final int ONE = -1;

  /** A sum of multiples of variables and of 1, over a positive divisor. */
  private record Linear(SortedMap<Integer, Long> factors, long divisor) {
    static Linear of(int key, long factor) {
      return new Linear(new TreeMap<>(Map.of(key, factor)), 1);
    }

    long constant() {
      return factors.getOrDefault(ONE, 0L);
    }

    boolean isConstant() {
      return factors.entrySet().stream()
          .allMatch(entry -> entry.getKey() == ONE || entry.getValue() == 0);
    }

    Linear times(long numerator, long denominator) {
      SortedMap<Integer, Long> scaled = new TreeMap<>(factors);
      scaled.replaceAll(
          (key, factor) -> Math.multiplyExact(factor, numerator * Long.signum(denominator)));
      return new Linear(scaled, Math.multiplyExact(divisor, Math.absExact(denominator)));
    }

    Linear plus(Linear other) {
      Linear sum = times(other.divisor, other.divisor);
      other
          .times(divisor, divisor)
          .factors
          .forEach((key, factor) -> sum.factors.merge(key, factor, Math::addExact));
      return sum;
    }
  }

  private final TextScanner in;
  private final PvNames variables;
  private int operands;

  AssignmentReader(TextScanner in, PvNames variables) {
    this.in = in;
    this.variables = variables;
  }

  PvTerm.Assign read() {
    int start = in.offset();
    int variable = variable();
    in.expect(":=");
    try {
      Linear value = sum(0);
      List<PvTerm.Summand> summands =
          value.factors().entrySet().stream()
              .filter(entry -> entry.getKey() != ONE && entry.getValue() != 0)
              .map(entry -> new PvTerm.Summand(entry.getValue(), entry.getKey()))
              .toList();
      return new PvTerm.Assign(variable, summands, value.constant(), value.divisor());
    } catch (ArithmeticException e) {
      throw in.error(start, "the numbers of this assignment do not fit in 64 bits");
    }
  }

  private Linear sum(int depth) {
    Linear sum = product(depth);
    while (in.sees("-") || in.accept("+")) {
      sum = sum.plus(product(depth));
    }
    return sum;
  }

  private Linear product(int depth) {
    Linear product = factor(depth);
    while (in.sees("*") || in.sees("/")) {
      int offset = in.offset();
      boolean divides = in.accept("/") || !in.accept("*");
      Linear right = factor(depth);
      if (divides && right.isConstant() && right.constant() == 0) {
        throw in.error(offset, "division by zero");
      } else if (right.isConstant()) {
        product =
            divides
                ? product.times(right.divisor(), right.constant())
                : product.times(right.constant(), right.divisor());
      } else if (product.isConstant() && !divides) {
        product = right.times(product.constant(), product.divisor());
      } else {
        throw in.error(offset, "an assignment must be linear: multiply and divide by numbers only");
      }
    }
    return product;
  }

  private Linear factor(int depth) {
    if (depth > Limits.DEPTH) {
      throw in.error(in.offset(), "nested deeper than the limit of " + Limits.DEPTH);
    }
    if (in.accept("-")) {
      return factor(depth + 1).times(-1, 1);
    }
    if (in.accept("(")) {
      Linear inner = sum(depth + 1);
      in.expect(")");
      return inner;
    }
    if (++operands > Limits.TERMS) {
      throw in.error(
          in.offset(), "the assignments have more than the limit of " + Limits.TERMS + " operands");
    }
    return Lexicon.isDigit(in.peek())
        ? Linear.of(ONE, PvSyntax.number(in))
        : Linear.of(variable(), 1);
  }

  /** A digit of another script would otherwise pass for a variable whose value is 0. */
  private int variable() {
    int start = in.offset();
    int variable = variables.read();
    if (Character.isDigit(variables.get(variable).codePointAt(0))) {
      throw in.error(start, "a variable cannot begin with a digit, and a number has only 0 to 9");
    }
    return variable;
  }
}

package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.programs.Formula;

/** What a formula means. */
final class FormulaValues {

  private FormulaValues() {}

  static BigInteger value(Formula formula, List<BigInteger> state) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value();
    } else if (formula instanceof Formula.Variable variable) {
      return state.get(variable.index());
    } else if (formula instanceof Formula.Not not) {
      return truth(value(not.operand(), state).signum() == 0);
    }
    Formula.Binary binary = (Formula.Binary) formula;
    BigInteger a = value(binary.left(), state);
    BigInteger b = value(binary.right(), state);
    Rules.stopIfInterrupted();
    return switch (binary.operator()) {
      case PLUS -> a.add(b);
      case MINUS -> a.subtract(b);
      case TIMES -> a.multiply(b);
      case DIVIDE -> a.subtract(a.mod(b)).divide(b);
      case REMAINDER -> a.mod(b);
      case EQUAL -> truth(a.equals(b));
      case UNEQUAL -> truth(!a.equals(b));
      case LESS -> truth(a.compareTo(b) < 0);
      case AT_MOST -> truth(a.compareTo(b) <= 0);
      case GREATER -> truth(a.compareTo(b) > 0);
      case AT_LEAST -> truth(a.compareTo(b) >= 0);
      case AND -> truth(a.signum() != 0 && b.signum() != 0);
      case OR -> truth(a.signum() != 0 || b.signum() != 0);
    };
  }

  /** The variables that occur in the formula, in increasing order. */
  static int[] variables(Formula formula) {
    IntStream.Builder found = IntStream.builder();
    addVariables(formula, found);
    return found.build().sorted().toArray();
  }

  private static void addVariables(Formula formula, IntStream.Builder found) {
    if (formula instanceof Formula.Variable variable) {
      found.add(variable.index());
    } else if (formula instanceof Formula.Not not) {
      addVariables(not.operand(), found);
    } else if (formula instanceof Formula.Binary binary) {
      addVariables(binary.left(), found);
      addVariables(binary.right(), found);
    }
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}

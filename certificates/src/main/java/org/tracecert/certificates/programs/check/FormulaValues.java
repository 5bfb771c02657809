package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.List;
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
    } else if (formula instanceof Formula.Element cell) {
      return state.get(new WhileLocation(cell.first(), cell.subscript()).in(state));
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

  static boolean holds(Formula condition, List<BigInteger> state) {
    return value(condition, state).signum() != 0;
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}

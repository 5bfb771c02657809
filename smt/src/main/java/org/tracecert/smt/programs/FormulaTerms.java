package org.tracecert.smt.programs;

import static org.tracecert.smt.Terms.apply;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.smt.Terms;

/** Formulas as SMT terms over a state, which is a term for each variable. */
final class FormulaTerms {

  private FormulaTerms() {}

  static String number(Formula formula, List<String> state) {
    if (formula instanceof Formula.Constant constant) {
      return Terms.number(constant.value());
    } else if (formula instanceof Formula.Variable variable) {
      return state.get(variable.index());
    } else if (formula instanceof Formula.Element cell) {
      return cell(cell.first(), cell.subscript(), state);
    } else if (formula instanceof Formula.Binary binary && isArithmetic(binary)) {
      return apply(
          symbol(binary.operator()), number(binary.left(), state), number(binary.right(), state));
    }
    return Terms.ite(truth(formula, state), "1", "0");
  }

  /** The number of the variable itself, or of the cell that a subscript picks. */
  static String address(int first, @Nullable Subscript subscript, List<String> state) {
    if (subscript == null) {
      return Terms.number(first);
    }
    String offset =
        apply("mod", number(subscript.index(), state), Terms.number(subscript.length()));
    return apply("+", Terms.number(first), offset);
  }

  /** The value at that address. */
  static String cell(int first, @Nullable Subscript subscript, List<String> state) {
    String value = state.get(first);
    if (subscript == null) {
      return value;
    }
    for (int other = first + 1; other < first + subscript.length(); other++) {
      value = Terms.ite(Terms.equal("address", other), state.get(other), value);
    }
    return "(let ((address " + address(first, subscript, state) + ")) " + value + ")";
  }

  static String truth(Formula formula, List<String> state) {
    if (formula instanceof Formula.Not not) {
      return Terms.not(truth(not.operand(), state));
    } else if (formula instanceof Formula.Binary binary && !isArithmetic(binary)) {
      String symbol = symbol(binary.operator());
      return symbol.equals("and") || symbol.equals("or")
          ? apply(symbol, truth(binary.left(), state), truth(binary.right(), state))
          : apply(symbol, number(binary.left(), state), number(binary.right(), state));
    }
    return Terms.not(Terms.equal(number(formula, state), 0));
  }

  private static boolean isArithmetic(Formula.Binary binary) {
    return Set.of("+", "-", "*", "div", "mod").contains(symbol(binary.operator()));
  }

  static String symbol(Formula.Operator operator) {
    return switch (operator) {
      case PLUS -> "+";
      case MINUS -> "-";
      case TIMES -> "*";
      case DIVIDE -> "div";
      case REMAINDER -> "mod";
      case EQUAL -> "=";
      case UNEQUAL -> "distinct";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
      case AND -> "and";
      case OR -> "or";
    };
  }
}

package org.tracecert.formats.programs;

import java.util.function.BiFunction;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;
import org.tracecert.certificates.programs.Instruction;
import org.tracecert.certificates.programs.ProgramProblem;

/** Writes the instructions of a problem in the input syntax. */
public record ProgramText(ProgramProblem problem) {

  private static final int NEGATION = 3;

  /** The instruction with this index. */
  public String instruction(int index) {
    Instruction instruction = problem.instructions().get(index);
    if (instruction instanceof Instruction.Assign assign) {
      return name(assign.target()) + " := " + formula(assign.value(), 0);
    } else if (instruction instanceof Instruction.Test test) {
      return "(" + condition(test.condition(), 0) + ")?";
    } else if (instruction instanceof Instruction.Load load) {
      return name(load.register()) + " := [" + name(load.address()) + "]";
    } else if (instruction instanceof Instruction.Store store) {
      return "[" + name(store.address()) + "] := " + formula(store.value(), 0);
    }
    return "fence";
  }

  static String symbol(Operator operator) {
    return switch (operator) {
      case PLUS -> "+";
      case MINUS -> "-";
      case TIMES -> "*";
      case DIVIDE -> "/";
      case REMAINDER -> "%";
      case EQUAL -> "=";
      case UNEQUAL -> "!=";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
      case AND -> "and";
      case OR -> "or";
    };
  }

  private static int tightness(Operator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> 4;
      case PLUS, MINUS -> 5;
      case TIMES, DIVIDE, REMAINDER -> 6;
    };
  }

  private String condition(Formula formula, int around) {
    return formula instanceof Formula.Constant constant
        ? Boolean.toString(constant.value().signum() != 0)
        : formula(formula, around);
  }

  /** The formula, in brackets if the operator around it binds more tightly than its own. */
  private String formula(Formula formula, int around) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value().toString();
    } else if (formula instanceof Formula.Variable variable) {
      return name(variable.index());
    } else if (formula instanceof Formula.Not not) {
      return bracketed("not " + condition(not.operand(), NEGATION), around > NEGATION);
    }
    Formula.Binary binary = (Formula.Binary) formula;
    int own = tightness(binary.operator());
    BiFunction<Formula, Integer, String> operand = own < NEGATION ? this::condition : this::formula;
    return bracketed(
        operand.apply(binary.left(), own)
            + " "
            + symbol(binary.operator())
            + " "
            + operand.apply(binary.right(), own + 1),
        around > own);
  }

  private static String bracketed(String text, boolean needed) {
    return needed ? "(" + text + ")" : text;
  }

  private String name(int variable) {
    return Printable.line(problem.variables().get(variable).name());
  }
}

package org.tracecert.formats.programs;

import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileInstruction;

/** Writes an instruction of a problem in the input syntax. */
public final class ProgramText {
  private static final int NEGATION = 3;

  private final ProgramProblem problem;
  private final int width;
  private final StringBuilder out = new StringBuilder();

  private ProgramText(ProgramProblem problem, int width) {
    this.problem = problem;
    this.width = width;
  }

  /** The instruction with this index, cut off with dots past about {@code width} characters. */
  public static String instruction(ProgramProblem problem, int index, int width) {
    ProgramText text = new ProgramText(problem, width);
    text.instruction(problem.instructions().get(index));
    return Printable.line(StringUtils.abbreviate(text.out.toString(), width));
  }

  private void instruction(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      name("", assign.target(), " := ");
      formula(assign.value(), 0);
    } else if (instruction instanceof WhileInstruction.Test test) {
      out.append('(');
      condition(test.condition(), 0);
      out.append(")?");
    } else if (instruction instanceof WhileInstruction.Load load) {
      name("", load.register(), " := ");
      name("[", load.address(), "]");
    } else if (instruction instanceof WhileInstruction.Store store) {
      name("[", store.address(), "] := ");
      formula(store.value(), 0);
    } else {
      out.append("fence");
    }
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

  private void condition(Formula formula, int around) {
    if (formula instanceof Formula.Constant constant) {
      out.append(constant.value().signum() != 0);
    } else {
      formula(formula, around);
    }
  }

  /** The formula, in brackets if the operator around it binds more tightly than its own. */
  private void formula(Formula formula, int around) {
    if (out.length() > width) {
      return;
    }
    if (formula instanceof Formula.Constant constant) {
      out.append(constant.value());
    } else if (formula instanceof Formula.Variable variable) {
      name("", variable.index(), "");
    } else if (formula instanceof Formula.Not not) {
      out.append(around > NEGATION ? "(not " : "not ");
      condition(not.operand(), NEGATION);
      out.append(around > NEGATION ? ")" : "");
    } else if (formula instanceof Formula.Binary binary) {
      int own = tightness(binary.operator());
      ObjIntConsumer<Formula> operand = own < NEGATION ? this::condition : this::formula;
      out.append(around > own ? "(" : "");
      operand.accept(binary.left(), own);
      out.append(' ').append(symbol(binary.operator())).append(' ');
      operand.accept(binary.right(), own + 1);
      out.append(around > own ? ")" : "");
    }
  }

  private void name(String before, int variable, String after) {
    String name = problem.variables().get(variable).name();
    out.append(before).append(StringUtils.abbreviate(name, width)).append(after);
  }
}

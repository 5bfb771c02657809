package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Subscript;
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
      location(assign.target(), assign.subscript());
      out.append(" := ");
      formula(assign.value(), 0);
    } else if (instruction instanceof WhileInstruction.Test test) {
      out.append('(');
      condition(test.condition(), 0);
      out.append(")?");
    } else if (instruction instanceof WhileInstruction.Assert check) {
      out.append("assert ");
      condition(check.condition(), 0);
    } else if (instruction instanceof WhileInstruction.Load load) {
      location(load.register(), null);
      out.append(load.ordering() == null ? " := " : " := acquire ");
      memory(load.address(), load.subscript());
    } else if (instruction instanceof WhileInstruction.Store store) {
      out.append(store.ordering() == null ? "" : "release ");
      memory(store.address(), store.subscript());
      out.append(" := ");
      formula(store.value(), 0);
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      atomic(atomic);
    } else if (instruction instanceof WhileInstruction.Barrier barrier) {
      out.append(
          switch (barrier.strength()) {
            case LOADS -> "fence loads";
            case STORES -> "fence stores";
            case ISB -> "isb";
          });
    } else {
      out.append("fence");
    }
  }

  /** The language has no form for this, so it is written {@code atomic {(m = 0)?, m := 1}}. */
  private void atomic(WhileInstruction.Atomic atomic) {
    List<WhileInstruction> parts = new ArrayList<>(atomic.assignments());
    if (!atomic.condition().equals(new Formula.Constant(BigInteger.ONE))) {
      parts.add(0, new WhileInstruction.Test(atomic.condition()));
    }
    out.append("atomic {");
    for (int i = 0; i < parts.size() && out.length() <= width; i++) {
      out.append(i == 0 ? "" : ", ");
      instruction(parts.get(i));
    }
    out.append('}');
  }

  private void memory(int first, @Nullable Subscript subscript) {
    boolean plain = subscript == null && !problem.variables().get(first).name().endsWith("]");
    out.append(plain ? "[" : "");
    location(first, subscript);
    out.append(plain ? "]" : "");
  }

  private void location(int first, @Nullable Subscript subscript) {
    String name = problem.variables().get(first).name();
    if (subscript == null) {
      out.append(StringUtils.abbreviate(name, width));
    } else {
      out.append(StringUtils.abbreviate(StringUtils.substringBefore(name, "["), width)).append('[');
      formula(subscript.index(), 0);
      out.append(']');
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
      location(variable.index(), null);
    } else if (formula instanceof Formula.Element cell) {
      location(cell.first(), cell.subscript());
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
}

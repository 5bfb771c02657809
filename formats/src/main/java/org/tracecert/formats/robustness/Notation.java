package org.tracecert.formats.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Expression.Operator;
import org.tracecert.certificates.robustness.Instruction;

/** Instructions as Trencher's format spells them. */
public final class Notation {
  private Notation() {}

  public static String of(Instruction instruction, List<String> registers) {
    if (instruction instanceof Instruction.Read read) {
      return "read " + registers.get(read.register()) + " " + of(read.address(), registers);
    } else if (instruction instanceof Instruction.Write write) {
      return "write " + of(write.value(), registers) + " " + of(write.address(), registers);
    } else if (instruction instanceof Instruction.Local local) {
      return "local " + registers.get(local.register()) + " " + of(local.value(), registers);
    } else if (instruction instanceof Instruction.Check check) {
      return "check " + of(check.condition(), registers);
    } else if (instruction instanceof Instruction.Mfence) {
      return "mfence";
    } else if (instruction instanceof Instruction.Lock) {
      return "lock";
    }
    return instruction instanceof Instruction.Unlock ? "unlock" : "noop";
  }

  private static String of(Expression expression, List<String> registers) {
    if (expression instanceof Expression.Binary binary) {
      return symbol(binary.operator())
          + " "
          + of(binary.left(), registers)
          + " "
          + of(binary.right(), registers);
    } else if (expression instanceof Expression.Not not) {
      return "! " + of(not.operand(), registers);
    } else if (expression instanceof Expression.Register register) {
      return registers.get(register.index());
    }
    return Integer.toString(((Expression.Constant) expression).value());
  }

  static Optional<Operator> operator(String word) {
    return Arrays.stream(Operator.values())
        .filter(operator -> symbol(operator).equals(word))
        .findAny();
  }

  private static String symbol(Operator operator) {
    return switch (operator) {
      case EQUAL -> "==";
      case UNEQUAL -> "!=";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
      case AND -> "&&";
      case OR -> "||";
      case PLUS -> "+";
      case MINUS -> "-";
      case TIMES -> "*";
      case BIT_AND -> "&";
    };
  }
}

package org.tracecert.formats.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Expression.Operator;
import org.tracecert.certificates.robustness.Instruction;
import org.tracecert.certificates.robustness.Program;

/** A thread's instructions as Trencher's format spells them, but with named addresses by name. */
public record Notation(List<String> registers, List<Program.Location> locations) {

  /** The name of an address, or else its number. */
  public String address(int address) {
    return locations.stream()
        .filter(location -> location.address() == address)
        .map(Program.Location::name)
        .findAny()
        .orElse(Integer.toString(address));
  }

  public String of(Instruction instruction) {
    if (instruction instanceof Instruction.Read read) {
      return "read " + registers.get(read.register()) + " " + of(read.address());
    } else if (instruction instanceof Instruction.Write write) {
      return "write " + of(write.value()) + " " + of(write.address());
    } else if (instruction instanceof Instruction.Local local) {
      return "local " + registers.get(local.register()) + " " + of(local.value());
    } else if (instruction instanceof Instruction.Check check) {
      return "check " + of(check.condition());
    } else if (instruction instanceof Instruction.Mfence) {
      return "mfence";
    } else if (instruction instanceof Instruction.Lock) {
      return "lock";
    }
    return instruction instanceof Instruction.Unlock ? "unlock" : "noop";
  }

  private String of(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return symbol(binary.operator()) + " " + of(binary.left()) + " " + of(binary.right());
    } else if (expression instanceof Expression.Not not) {
      return "! " + of(not.operand());
    } else if (expression instanceof Expression.Register register) {
      return registers.get(register.index());
    }
    return address(((Expression.Constant) expression).value());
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

package org.tracecert.formats.robustness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.IntExpression.Operator;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;

/** A thread's instructions as Trencher's format spells them, but with named addresses by name. */
public record Notation(List<String> registers, List<TransitionProgram.Location> locations) {

  private static final int LONGEST_NAME = 100;
  private static final int LONGEST_EXPRESSION = 2000;

  /** A name as it is shown. A computation repeats it at each step, so a very long one is cut. */
  public static String brief(String name) {
    return StringUtils.abbreviate(name, LONGEST_NAME);
  }

  /** The name of an address, or else its number. */
  public String address(int address) {
    return locations.stream()
        .filter(location -> location.address() == address)
        .map(location -> brief(location.name()))
        .findAny()
        .orElse(Integer.toString(address));
  }

  public String of(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Read read) {
      return "read " + register(read.register()) + " " + of(read.address());
    } else if (instruction instanceof TransitionInstruction.Write write) {
      return "write " + of(write.value()) + " " + of(write.address());
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return "local " + register(local.register()) + " " + of(local.value());
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return "check " + of(check.condition());
    } else if (instruction instanceof TransitionInstruction.Mfence) {
      return "mfence";
    } else if (instruction instanceof TransitionInstruction.Lock) {
      return "lock";
    }
    return instruction instanceof TransitionInstruction.Unlock ? "unlock" : "noop";
  }

  private String register(int index) {
    return brief(registers.get(index));
  }

  private String of(IntExpression whole) {
    StringJoiner words = new StringJoiner(" ");
    Deque<IntExpression> rest = new ArrayDeque<>(List.of(whole));
    while (!rest.isEmpty() && words.length() < LONGEST_EXPRESSION) {
      IntExpression expression = rest.pop();
      if (expression instanceof IntExpression.Binary binary) {
        words.add(symbol(binary.operator()));
        rest.push(binary.right());
        rest.push(binary.left());
      } else if (expression instanceof IntExpression.Not not) {
        words.add("!");
        rest.push(not.operand());
      } else if (expression instanceof IntExpression.Register register) {
        words.add(register(register.index()));
      } else {
        words.add(address(((IntExpression.Constant) expression).value()));
      }
    }
    return words + (rest.isEmpty() ? "" : " ...");
  }

  /** Trencher's format has no division, and {@code %} may name a register there. */
  static Optional<Operator> operator(String word) {
    return EnumSet.complementOf(EnumSet.of(Operator.DIVIDE, Operator.REMAINDER)).stream()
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
      case DIVIDE -> "/";
      case REMAINDER -> "%";
    };
  }
}

package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;

/** The values of expressions, and the registers that instructions use. */
final class Instructions {
  private Instructions() {}

  static int value(IntExpression expression, int[] registers) {
    if (expression instanceof IntExpression.Constant constant) {
      return constant.value();
    }
    if (expression instanceof IntExpression.Register register) {
      return registers[register.index()];
    }
    if (expression instanceof IntExpression.Not not) {
      return bit(value(not.operand(), registers) == 0);
    }
    IntExpression.Binary binary = (IntExpression.Binary) expression;
    int left = value(binary.left(), registers);
    int right = value(binary.right(), registers);
    return switch (binary.operator()) {
      case EQUAL -> bit(left == right);
      case UNEQUAL -> bit(left != right);
      case LESS -> bit(left < right);
      case AT_MOST -> bit(left <= right);
      case GREATER -> bit(left > right);
      case AT_LEAST -> bit(left >= right);
      case AND -> bit(left != 0 && right != 0);
      case OR -> bit(left != 0 || right != 0);
      case PLUS -> left + right;
      case MINUS -> left - right;
      case TIMES -> left * right;
      case BIT_AND -> left & right;
      case DIVIDE -> right > 0 ? Math.floorDiv(left, right) : 0;
      case REMAINDER -> right > 0 ? Math.floorMod(left, right) : left;
    };
  }

  private static int bit(boolean holds) {
    return holds ? 1 : 0;
  }

  /** The address of a load or a store. */
  static Optional<IntExpression> address(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Read read) {
      return Optional.of(read.address());
    }
    return instruction instanceof TransitionInstruction.Write write
        ? Optional.of(write.address())
        : Optional.empty();
  }

  /** Whether the instruction waits for its thread's buffers to empty. */
  static boolean waits(TransitionInstruction instruction) {
    return instruction instanceof TransitionInstruction.Mfence
        || instruction instanceof TransitionInstruction.Lock
        || instruction instanceof TransitionInstruction.Unlock;
  }

  static Set<Integer> written(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Read read) {
      return Set.of(read.register());
    }
    return instruction instanceof TransitionInstruction.Local local
        ? Set.of(local.register())
        : Set.of();
  }

  static Set<Integer> read(TransitionInstruction instruction) {
    Set<Integer> registers = new TreeSet<>();
    expressions(instruction).forEach(expression -> collect(expression, registers));
    return registers;
  }

  private static List<IntExpression> expressions(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return List.of(write.address(), write.value());
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return List.of(local.value());
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return List.of(check.condition());
    }
    return address(instruction).stream().toList();
  }

  /** While's integers are unbounded, so its translation is true to it only if none wraps round. */
  static void requireNoOverflow(TransitionInstruction instruction, int[] registers) {
    expressions(instruction).forEach(expression -> requireNoOverflow(expression, registers));
  }

  private static void requireNoOverflow(IntExpression expression, int[] registers) {
    if (expression instanceof IntExpression.Not not) {
      requireNoOverflow(not.operand(), registers);
    } else if (expression instanceof IntExpression.Binary binary) {
      requireNoOverflow(binary.left(), registers);
      requireNoOverflow(binary.right(), registers);
      long left = value(binary.left(), registers);
      long right = value(binary.right(), registers);
      long exact =
          switch (binary.operator()) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            default -> 0;
          };
      require(exact == (int) exact, "overflow", "a step computes a value of more than 32 bits");
    }
  }

  static void collect(IntExpression expression, Set<Integer> registers) {
    if (expression instanceof IntExpression.Register register) {
      registers.add(register.index());
    } else if (expression instanceof IntExpression.Not not) {
      collect(not.operand(), registers);
    } else if (expression instanceof IntExpression.Binary binary) {
      collect(binary.left(), registers);
      collect(binary.right(), registers);
    }
  }
}

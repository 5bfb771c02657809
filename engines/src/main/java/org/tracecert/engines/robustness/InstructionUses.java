package org.tracecert.engines.robustness;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;

/** What instructions and expressions use and compute. */
final class InstructionUses {
  static final int NO_REGISTER = -1;

  private InstructionUses() {}

  /** Evaluates with the registers that stand in {@code values} from {@code offset} on. */
  static int evaluate(IntExpression expression, int[] values, int offset) {
    if (expression instanceof IntExpression.Binary binary) {
      return apply(
          binary.operator(),
          evaluate(binary.left(), values, offset),
          evaluate(binary.right(), values, offset));
    } else if (expression instanceof IntExpression.Not not) {
      return evaluate(not.operand(), values, offset) == 0 ? 1 : 0;
    } else if (expression instanceof IntExpression.Register register) {
      return values[offset + register.index()];
    }
    return ((IntExpression.Constant) expression).value();
  }

  /** Whether some part of what the instruction computes from these registers wraps round. */
  static boolean overflows(TransitionInstruction instruction, int[] values, int offset) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return overflows(write.value(), values, offset) || overflows(write.address(), values, offset);
    } else if (instruction instanceof TransitionInstruction.Read read) {
      return overflows(read.address(), values, offset);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return overflows(local.value(), values, offset);
    }
    return instruction instanceof TransitionInstruction.Check check
        && overflows(check.condition(), values, offset);
  }

  private static boolean overflows(IntExpression expression, int[] values, int offset) {
    if (!(expression instanceof IntExpression.Binary binary)) {
      return expression instanceof IntExpression.Not not
          && overflows(not.operand(), values, offset);
    }
    if (overflows(binary.left(), values, offset) || overflows(binary.right(), values, offset)) {
      return true;
    }
    long a = evaluate(binary.left(), values, offset);
    long b = evaluate(binary.right(), values, offset);
    long exact =
        switch (binary.operator()) {
          case PLUS -> a + b;
          case MINUS -> a - b;
          case TIMES -> a * b;
          default -> 0;
        };
    return exact != (int) exact;
  }

  private static int apply(IntExpression.Operator operator, int a, int b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case BIT_AND -> a & b;
      case DIVIDE -> b <= 0 ? 0 : Math.floorDiv(a, b);
      case REMAINDER -> b <= 0 ? a : Math.floorMod(a, b);
      case AND -> a == 0 || b == 0 ? 0 : 1;
      case OR -> (a | b) == 0 ? 0 : 1;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a == b ? 0 : 1;
      case LESS -> a < b ? 1 : 0;
      case AT_LEAST -> a < b ? 0 : 1;
      case GREATER -> a > b ? 1 : 0;
      case AT_MOST -> a > b ? 0 : 1;
    };
  }

  static @Nullable IntExpression address(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return write.address();
    }
    return instruction instanceof TransitionInstruction.Read read ? read.address() : null;
  }

  static boolean isLocking(TransitionInstruction instruction) {
    return instruction instanceof TransitionInstruction.Lock
        || instruction instanceof TransitionInstruction.Unlock;
  }

  static boolean isBarrier(TransitionInstruction instruction) {
    return instruction instanceof TransitionInstruction.Mfence || isLocking(instruction);
  }

  /** Whether other threads can notice or influence it. */
  static boolean isVisible(TransitionInstruction instruction) {
    return address(instruction) != null || isLocking(instruction);
  }

  /** The register that it sets. */
  static int target(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Local local) {
      return local.register();
    }
    return instruction instanceof TransitionInstruction.Read read ? read.register() : NO_REGISTER;
  }

  static boolean uses(TransitionInstruction instruction, int register) {
    if (instruction instanceof TransitionInstruction.Write write) {
      return uses(write.value(), register) || uses(write.address(), register);
    } else if (instruction instanceof TransitionInstruction.Read read) {
      return uses(read.address(), register);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return uses(local.value(), register);
    }
    return instruction instanceof TransitionInstruction.Check check
        && uses(check.condition(), register);
  }

  static boolean uses(IntExpression expression, int register) {
    if (expression instanceof IntExpression.Binary binary) {
      return uses(binary.left(), register) || uses(binary.right(), register);
    } else if (expression instanceof IntExpression.Not not) {
      return uses(not.operand(), register);
    }
    return expression instanceof IntExpression.Register used && used.index() == register;
  }
}

package org.tracecert.engines.robustness;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Instruction;

/** What instructions and expressions use and compute. */
final class InstructionUses {
  static final int NO_REGISTER = -1;

  private InstructionUses() {}

  /** Evaluates with the registers that stand in {@code values} from {@code offset} on. */
  static int evaluate(Expression expression, int[] values, int offset) {
    if (expression instanceof Expression.Binary binary) {
      return apply(
          binary.operator(),
          evaluate(binary.left(), values, offset),
          evaluate(binary.right(), values, offset));
    } else if (expression instanceof Expression.Not not) {
      return evaluate(not.operand(), values, offset) == 0 ? 1 : 0;
    } else if (expression instanceof Expression.Register register) {
      return values[offset + register.index()];
    }
    return ((Expression.Constant) expression).value();
  }

  private static int apply(Expression.Operator operator, int a, int b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case BIT_AND -> a & b;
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

  static @Nullable Expression address(Instruction instruction) {
    if (instruction instanceof Instruction.Write write) {
      return write.address();
    }
    return instruction instanceof Instruction.Read read ? read.address() : null;
  }

  static boolean isLocking(Instruction instruction) {
    return instruction instanceof Instruction.Lock || instruction instanceof Instruction.Unlock;
  }

  static boolean isBarrier(Instruction instruction) {
    return instruction instanceof Instruction.Mfence || isLocking(instruction);
  }

  /** Whether other threads can notice or influence it. */
  static boolean isVisible(Instruction instruction) {
    return address(instruction) != null || isLocking(instruction);
  }

  /** The register that it sets. */
  static int target(Instruction instruction) {
    if (instruction instanceof Instruction.Local local) {
      return local.register();
    }
    return instruction instanceof Instruction.Read read ? read.register() : NO_REGISTER;
  }

  static boolean uses(Instruction instruction, int register) {
    if (instruction instanceof Instruction.Write write) {
      return uses(write.value(), register) || uses(write.address(), register);
    } else if (instruction instanceof Instruction.Read read) {
      return uses(read.address(), register);
    } else if (instruction instanceof Instruction.Local local) {
      return uses(local.value(), register);
    }
    return instruction instanceof Instruction.Check check && uses(check.condition(), register);
  }

  static boolean uses(Expression expression, int register) {
    if (expression instanceof Expression.Binary binary) {
      return uses(binary.left(), register) || uses(binary.right(), register);
    } else if (expression instanceof Expression.Not not) {
      return uses(not.operand(), register);
    }
    return expression instanceof Expression.Register used && used.index() == register;
  }
}

package org.tracecert.certificates.robustness.check;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.robustness.Expression;
import org.tracecert.certificates.robustness.Instruction;

/** The values of expressions, and the registers that instructions use. */
final class Instructions {
  private Instructions() {}

  static int value(Expression expression, int[] registers) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    }
    if (expression instanceof Expression.Register register) {
      return registers[register.index()];
    }
    if (expression instanceof Expression.Not not) {
      return bit(value(not.operand(), registers) == 0);
    }
    Expression.Binary binary = (Expression.Binary) expression;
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
    };
  }

  private static int bit(boolean holds) {
    return holds ? 1 : 0;
  }

  /** The address of a load or a store. */
  static Optional<Expression> address(Instruction instruction) {
    if (instruction instanceof Instruction.Read read) {
      return Optional.of(read.address());
    }
    return instruction instanceof Instruction.Write write
        ? Optional.of(write.address())
        : Optional.empty();
  }

  /** Whether the instruction waits for its thread's buffers to empty. */
  static boolean waits(Instruction instruction) {
    return instruction instanceof Instruction.Mfence
        || instruction instanceof Instruction.Lock
        || instruction instanceof Instruction.Unlock;
  }

  static Set<Integer> written(Instruction instruction) {
    if (instruction instanceof Instruction.Read read) {
      return Set.of(read.register());
    }
    return instruction instanceof Instruction.Local local ? Set.of(local.register()) : Set.of();
  }

  static Set<Integer> read(Instruction instruction) {
    Set<Integer> registers = new TreeSet<>();
    address(instruction).ifPresent(address -> collect(address, registers));
    if (instruction instanceof Instruction.Write write) {
      collect(write.value(), registers);
    } else if (instruction instanceof Instruction.Local local) {
      collect(local.value(), registers);
    } else if (instruction instanceof Instruction.Check check) {
      collect(check.condition(), registers);
    }
    return registers;
  }

  static void collect(Expression expression, Set<Integer> registers) {
    if (expression instanceof Expression.Register register) {
      registers.add(register.index());
    } else if (expression instanceof Expression.Not not) {
      collect(not.operand(), registers);
    } else if (expression instanceof Expression.Binary binary) {
      collect(binary.left(), registers);
      collect(binary.right(), registers);
    }
  }
}

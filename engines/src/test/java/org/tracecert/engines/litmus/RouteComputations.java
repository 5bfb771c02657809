package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.Expression.Operator;

/** The computations of one route, as straight-line code over the values that it reads. */
final class RouteComputations {

  /**
   * A value on the tape.
   *
   * @param slot where it is computed, or {@link #CONSTANT} or {@link #READ}
   * @param number the constant, or the index of the read
   * @param needs the reads that it is computed from, as a bit mask
   */
  record Formula(int slot, long number, long needs) {

    boolean isConstant() {
      return slot == CONSTANT;
    }
  }

  private record Operation(Operator operator, Formula left, Formula right) {}

  private static final int CONSTANT = -1;
  private static final int READ = -2;

  private final List<Operation> operations = new ArrayList<>();

  static Formula constant(long number) {
    return new Formula(CONSTANT, number, 0);
  }

  static Formula read(int index) {
    return new Formula(READ, index, 1L << index);
  }

  Formula apply(Operator operator, Formula left, Formula right) {
    if (left.isConstant() && right.isConstant()) {
      return constant(compute(operator, left.number(), right.number()));
    }
    operations.add(new Operation(operator, left, right));
    return new Formula(operations.size() - 1, 0, left.needs() | right.needs());
  }

  /** The {@code base} of {@code base + offset}; any other formula itself. */
  Formula base(Formula formula) {
    boolean sum = formula.slot() >= 0 && operations.get(formula.slot()).operator() == Operator.ADD;
    return sum ? operations.get(formula.slot()).left() : formula;
  }

  /** The formula's value, where the route's read {@code i} reads {@code values[offset + i]}. */
  long evaluate(Formula formula, long[] values, int offset) {
    if (formula.slot() < 0) {
      return formula.isConstant() ? formula.number() : values[offset + (int) formula.number()];
    }
    long[] slots = new long[formula.slot() + 1];
    for (int slot = 0; slot < slots.length; slot++) {
      Operation operation = operations.get(slot);
      Formula a = operation.left();
      Formula b = operation.right();
      slots[slot] =
          compute(
              operation.operator(),
              a.slot() < 0 ? evaluate(a, values, offset) : slots[a.slot()],
              b.slot() < 0 ? evaluate(b, values, offset) : slots[b.slot()]);
    }
    return slots[formula.slot()];
  }

  private static long compute(Operator operator, long a, long b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case EQUAL -> a == b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
    };
  }
}

package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Subscript;

/** The values of all variables; immutable. */
final class VariableValues implements Comparable<VariableValues> {

  private final BigInteger[] values;
  private final int hash;

  VariableValues(List<BigInteger> values) {
    this(values.toArray(BigInteger[]::new));
  }

  private VariableValues(BigInteger[] values) {
    this.values = values;
    int mixed = 0;
    for (BigInteger value : values) {
      mixed = (mixed + value.hashCode()) * 0x9E3779B1;
    }
    this.hash = mixed;
  }

  BigInteger get(int variable) {
    return values[variable];
  }

  int size() {
    return values.length;
  }

  /** The values of the first so many variables. */
  VariableValues first(int count) {
    return count == values.length ? this : new VariableValues(Arrays.copyOf(values, count));
  }

  /** The variable itself, or the cell that a subscript picks in the array that begins with it. */
  int locate(int variable, @Nullable Subscript subscript) {
    if (subscript == null) {
      return variable;
    }
    BigInteger length = BigInteger.valueOf(subscript.length());
    return variable + evaluate(subscript.index()).mod(length).intValue();
  }

  VariableValues with(int variable, BigInteger value) {
    if (values[variable].equals(value)) {
      return this;
    }
    BigInteger[] changed = values.clone();
    changed[variable] = value;
    return new VariableValues(changed);
  }

  BigInteger evaluate(Formula formula) {
    if (formula instanceof Formula.Binary binary) {
      return apply(binary.operator(), evaluate(binary.left()), evaluate(binary.right()));
    } else if (formula instanceof Formula.Not not) {
      return bit(!holds(not.operand()));
    } else if (formula instanceof Formula.Element cell) {
      return values[locate(cell.first(), cell.subscript())];
    }
    return formula instanceof Formula.Variable variable
        ? values[variable.index()]
        : ((Formula.Constant) formula).value();
  }

  boolean holds(Formula condition) {
    return evaluate(condition).signum() != 0;
  }

  private static BigInteger apply(Formula.Operator operator, BigInteger left, BigInteger right) {
    int order = left.compareTo(right);
    return switch (operator) {
      case PLUS -> left.add(right);
      case MINUS -> left.subtract(right);
      case TIMES -> left.multiply(right);
      case DIVIDE -> left.signum() < 0 ? left.not().divide(right).not() : left.divide(right);
      case REMAINDER -> left.mod(right);
      case EQUAL -> bit(order == 0);
      case UNEQUAL -> bit(order != 0);
      case LESS -> bit(order < 0);
      case AT_MOST -> bit(order <= 0);
      case GREATER -> bit(order > 0);
      case AT_LEAST -> bit(order >= 0);
      case AND -> bit(left.signum() * right.signum() != 0);
      case OR -> bit((left.signum() | right.signum()) != 0);
    };
  }

  private static BigInteger bit(boolean set) {
    return BigInteger.valueOf(set ? 1 : 0);
  }

  @Override
  public int compareTo(VariableValues other) {
    return Arrays.compare(values, other.values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VariableValues that
        && hash == that.hash
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;

/** When formulas stay within their arrays. {@code and} and {@code or} stop early, as in C. */
public final class ArrayBounds {

  private ArrayBounds() {}

  /** The condition that every index that is evaluated is in bounds; empty if there is no index. */
  public static Optional<Formula> of(List<Formula> formulas) {
    return all(formulas.stream().map(ArrayBounds::of));
  }

  private static Optional<Formula> of(Formula formula) {
    if (formula instanceof Formula.Element cell) {
      Formula index = cell.subscript().index();
      Formula length = new Formula.Constant(BigInteger.valueOf(cell.subscript().length()));
      Formula within =
          new Formula.Binary(
              Operator.AND,
              new Formula.Binary(Operator.AT_MOST, new Formula.Constant(BigInteger.ZERO), index),
              new Formula.Binary(Operator.LESS, index, length));
      return all(Stream.of(of(index), Optional.of(within)));
    } else if (formula instanceof Formula.Not not) {
      return of(not.operand());
    } else if (formula instanceof Formula.Binary binary) {
      return all(
          Stream.of(of(binary.left()), of(binary.right()).map(right -> ifReached(binary, right))));
    }
    return Optional.empty();
  }

  /** That the condition holds, or that the right operand is not evaluated. */
  private static Formula ifReached(Formula.Binary binary, Formula condition) {
    return switch (binary.operator()) {
      case AND -> new Formula.Binary(Operator.OR, new Formula.Not(binary.left()), condition);
      case OR -> new Formula.Binary(Operator.OR, binary.left(), condition);
      default -> condition;
    };
  }

  private static Optional<Formula> all(Stream<Optional<Formula>> conditions) {
    return conditions
        .flatMap(Optional::stream)
        .distinct()
        .reduce((left, right) -> new Formula.Binary(Operator.AND, left, right));
  }
}

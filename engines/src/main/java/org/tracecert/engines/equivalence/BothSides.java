package org.tracecert.engines.equivalence;

import java.util.function.Supplier;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.engines.Budget;

/** Does the same work for two logs, on two cores if they are long. */
final class BothSides {
  private static final int LONG = 100_000;

  /** The results. */
  record Results<T>(T left, T right) {}

  private BothSides() {}

  static <T> Results<T> of(int events, Supplier<T> left, Supplier<T> right) {
    if (events < LONG) {
      return new Results<>(left.get(), right.get());
    }
    try (Task<T> other = Task.start(right::get)) {
      return new Results<>(left.get(), other.result());
    }
  }

  /** One thread spends a budget, so the right's stamps get one that only heeds interrupts. */
  static Results<StampedLog> stamped(EquivalenceProblem.Logs logs, Budget budget) {
    return of(
        logs.right().size(),
        () -> new StampedLog(logs.relation(), logs.left(), budget),
        () -> new StampedLog(logs.relation(), logs.right(), Budget.unlimited()));
  }
}

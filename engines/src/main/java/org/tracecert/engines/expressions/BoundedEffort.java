package org.tracecert.engines.expressions;

import java.util.Optional;
import java.util.function.Supplier;
import org.tracecert.engines.Budget;

/** Bounds attempts that may never end, by a count of work, so that the answer is repeatable. */
final class BoundedEffort {
  private static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GaveUp() {
      super(null, null, false, false);
    }
  }

  private final Budget budget;
  private long left = Long.MAX_VALUE;

  BoundedEffort(Budget budget) {
    this.budget = budget;
  }

  void tick() {
    budget.tick();
    if (--left < 0) {
      throw new GaveUp();
    }
  }

  /** The result, unless it takes more than this many ticks. */
  <T> Optional<T> attempt(long ticks, Supplier<Optional<T>> work) {
    left = ticks;
    try {
      return work.get();
    } catch (GaveUp e) {
      return Optional.empty();
    } finally {
      left = Long.MAX_VALUE;
    }
  }
}

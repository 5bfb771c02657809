package org.tracecert.questions;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.engines.LimitReached;

/** Ends work that outlasts {@code --timeout}, wherever it is: reading, searching or checking. */
public final class Watchdog {
  /** Time for a search to notice its own deadline first. */
  private static final Duration SLACK = Duration.ofMillis(250);

  private static final Duration LEAST_GRACE = Duration.ofSeconds(5);

  private Watchdog() {}

  /**
   * Runs the work, and interrupts it at the timeout. A search that has stopped by itself gets more
   * time, to certify what it found.
   */
  public static <T> T limit(
      @Nullable Duration timeout, BooleanSupplier wrappingUp, Supplier<T> work) {
    if (timeout == null) {
      return work.get();
    }
    try (Task<T> task = Task.start(work::get)) {
      if (task.endsWithin(timeout.plus(SLACK))
          || (wrappingUp.getAsBoolean() && task.endsWithin(timeout.plus(LEAST_GRACE)))) {
        return task.result();
      }
      throw new LimitReached(TimeLimit.reached(timeout));
    }
  }
}

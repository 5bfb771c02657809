package org.tracecert.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;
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
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "limited", Main.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      try {
        return task.get(timeout.plus(SLACK).toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        long grace = wrappingUp.getAsBoolean() ? timeout.plus(LEAST_GRACE).toNanos() : 0;
        return task.get(grace, TimeUnit.NANOSECONDS);
      }
    } catch (TimeoutException | InterruptedException e) {
      task.cancel(true);
      throw new LimitReached(Budget.timeLimit(timeout));
    } catch (ExecutionException e) {
      throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}

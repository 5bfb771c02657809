package org.tracecert.api;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.InputException;

/** Runs a call on a stack that is deep enough for nested input, and translates what it throws. */
final class Calls {
  private static final long STACK_BYTES = 1L << 29;

  private Calls() {}

  /** Throws what the work throws, also a checked exception, which the caller must declare. */
  static <T> T run(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "tracecert", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof InputException) {
        throw new BadInputException(cause.getMessage());
      }
      if (cause instanceof LimitReached limit) {
        throw new UnknownException(limit.getMessage());
      }
      throw ExceptionUtils.asRuntimeException(cause);
    }
  }
}

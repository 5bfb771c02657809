package org.tracecert.certificates.tasks;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Work on a thread of its own. Closing the task interrupts the work if it still runs. An interrupt
 * of a thread that waits for it is a {@link CancellationException}.
 */
public final class Task<T> implements AutoCloseable {
  /** Readers limit nesting; this much stack is far more than their limits need. */
  private static final long STACK_BYTES = 1L << 29;

  private final FutureTask<T> future;

  private Task(Callable<T> work) {
    future = new FutureTask<>(work);
  }

  public static <T> Task<T> start(Callable<T> work) {
    Task<T> task = new Task<>(work);
    thread(task.future).start();
    return task;
  }

  /** Starts the work and waits for its {@link #result}. */
  public static <T> T run(Callable<T> work) {
    try (Task<T> task = start(work)) {
      return task.result();
    }
  }

  /** A thread with a deep stack, which does not keep the JVM alive. It is not yet started. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "tracecert", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits at most this long for the work to return or throw. */
  public boolean endsWithin(Duration patience) {
    try {
      future.get(TimeUnit.NANOSECONDS.convert(patience), TimeUnit.NANOSECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  /**
   * Waits, and throws what the work throws: also a checked exception, for the caller to declare.
   */
  public T result() {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw Task.<RuntimeException>unchecked(Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  @Override
  public void close() {
    future.cancel(true);
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is what lets any exception through.
  private static <E extends Throwable> RuntimeException unchecked(Throwable thrown) throws E {
    throw (E) thrown;
  }
}

package org.tracecert.engines;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.tasks.TimeLimit;

/**
 * The time and the number of states that one search may use. One thread spends it, and another may
 * watch it to show progress.
 */
public final class Budget {
  /** What to tell a user whose search ran out of heap. */
  public static final String OUT_OF_MEMORY =
      "out of memory; allow more with TRACECERT_OPTS=-Xmx8g, or ask a smaller question";

  private static final int CALLS_PER_CLOCK_READING = 256;
  private static final double FULL_HEAP = 0.85;

  private final @Nullable Duration timeout;
  private final @Nullable Long maxStates;
  private final long start = System.nanoTime();
  private long stateLimit;
  private long states;
  private int calls;
  private long nextHeapReading = start + 500_000_000L;
  private volatile long statesShown;
  private volatile boolean exhausted;

  /** Either limit may be absent. The clock starts now. */
  public Budget(@Nullable Duration timeout, @Nullable Long maxStates) {
    this.timeout = timeout;
    this.maxStates = maxStates;
    this.stateLimit = maxStates == null ? Long.MAX_VALUE : maxStates;
  }

  public static Budget unlimited() {
    return new Budget(null, null);
  }

  /** Sets the limit for a search that may never end, unless the user has given one. */
  public Budget withDefaultMaxStates(long limit) {
    if (maxStates == null) {
      stateLimit = limit;
    }
    return this;
  }

  /** Counts a new state. */
  public void visit() {
    if (++states > stateLimit) {
      String limit = stateLimit + (stateLimit == 1 ? " state" : " states");
      throw exhaust("the limit of " + limit + " was reached (--max-states)");
    }
    tick();
  }

  /** Marks work that makes no new state. It is cheap enough for an inner loop. */
  public void tick() {
    if (++calls % CALLS_PER_CLOCK_READING == 0) {
      checkNow();
    }
  }

  /** Reads the clock, and from time to time the heap. */
  public void checkNow() {
    statesShown = states;
    long now = System.nanoTime();
    if (timeout != null && now - start > timeout.toNanos()) {
      throw exhaust(TimeLimit.reached(timeout));
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (now - nextHeapReading > 0) {
      nextHeapReading = now + 200_000_000L;
      if (heapIsFull()) {
        throw exhaust(OUT_OF_MEMORY);
      }
    }
  }

  /** The states counted so far, for the thread that searches. */
  public long states() {
    return states;
  }

  /** A recent value of {@link #states}, for any thread. */
  public long progress() {
    return statesShown;
  }

  /** Whether a limit has stopped the search. */
  public boolean exhausted() {
    return exhausted;
  }

  private LimitReached exhaust(String limit) {
    exhausted = true;
    return new LimitReached(limit);
  }

  /** Stopping early spares the minutes that a collector spends on a heap that is almost full. */
  private boolean heapIsFull() {
    Runtime runtime = Runtime.getRuntime();
    double full = FULL_HEAP * (double) runtime.maxMemory();
    if (runtime.totalMemory() - runtime.freeMemory() < full) {
      return false;
    }
    long before = System.nanoTime();
    System.gc();
    long after = System.nanoTime();
    nextHeapReading = after + 10 * (after - before);
    return runtime.totalMemory() - runtime.freeMemory() >= full;
  }
}

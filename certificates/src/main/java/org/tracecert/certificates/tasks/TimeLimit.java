package org.tracecert.certificates.tasks;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time for reading and checking one certificate, so that none can hang a checker.
 *
 * @param timeout the user's choice; without one, a minute and 10 s per megabyte
 * @param storedBytes the size of the file as stored, which for a pipe grows as it is read
 * @param spent the time that an earlier step has used
 */
public record TimeLimit(@Nullable Duration timeout, LongSupplier storedBytes, Duration spent) {
  private static final Duration LEAST = Duration.ofMinutes(1);
  private static final Duration PER_BYTE = Duration.ofSeconds(10).dividedBy(1_000_000);
  private static final Duration GLANCE = Duration.ofMillis(20);
  private static final double MOST_SECONDS = 1e9;

  public TimeLimit(@Nullable Duration timeout, LongSupplier storedBytes) {
    this(timeout, storedBytes, Duration.ZERO);
  }

  /** The value of {@code --timeout}, if the text is a positive number of seconds. */
  public static Optional<Duration> parse(String text) {
    try {
      return Optional.of(Double.parseDouble(text))
          .filter(seconds -> seconds > 0)
          .map(
              seconds ->
                  Duration.ofNanos(
                      (long) Math.max(1, Math.rint(Math.min(seconds, MOST_SECONDS) * 1e9))));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The words for a timeout that the user has set. */
  public static String reached(Duration timeout) {
    String seconds = BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
    return "the time limit of " + seconds + " s was reached (--timeout)";
  }

  /**
   * Runs the work as a {@link Task}, and interrupts it at the limit.
   *
   * @throws OutOfTime at the limit, whether or not the work heeds the interrupt
   */
  public <T> T run(Callable<T> work) {
    long start = System.nanoTime();
    try (Task<T> task = Task.start(work)) {
      do {
        long now = System.nanoTime();
        if (timeout == null && storedBytes.getAsLong() == 0) {
          // The program at the other end of a pipe may take as long as it likes to begin.
          start = now;
        } else {
          requireWithin(spent.plusNanos(now - start));
        }
      } while (!task.endsWithin(GLANCE));
      return task.result();
    }
  }

  void requireWithin(Duration taken) {
    Duration limit =
        timeout != null ? timeout : LEAST.plus(PER_BYTE.multipliedBy(storedBytes.getAsLong()));
    if (taken.compareTo(limit) >= 0) {
      throw new OutOfTime(
          timeout != null
              ? reached(timeout)
              : "the time limit of "
                  + limit.toSeconds()
                  + " s for a certificate of this size was reached; allow more with --timeout");
    }
  }
}

package org.tracecert.questions;

import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.tasks.OutOfTime;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/** Why there is no answer. */
public record Failure(Status status, String reason) {
  /**
   * Sorts whatever was thrown into bad input, an invalid certificate, a limit, or our own fault.
   */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof InputException e) {
      return new Failure(Status.BAD_INPUT, e.getMessage());
    }
    if (thrown instanceof InvalidCertificate e) {
      return new Failure(Status.FINDING, e.reason());
    }
    if (thrown instanceof LimitReached
        || thrown instanceof NoOpinion
        || thrown instanceof OutOfTime) {
      return new Failure(Status.UNKNOWN, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure(Status.UNKNOWN, Budget.OUT_OF_MEMORY);
    }
    if (thrown instanceof StackOverflowError) {
      return new Failure(Status.UNKNOWN, "the work went deeper than the stack allows");
    }
    if (thrown instanceof Rejection e) {
      return new Failure(
          Status.FAULT, "internal error: the checker rejects our own answer: " + e.reason());
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    return new Failure(
        Status.FAULT, "internal error: " + thrown + (trace.length == 0 ? "" : " in " + trace[0]));
  }

  /** Under {@code --strict}: the failure that these warnings are, if there are any. */
  public static Optional<Failure> ofWarnings(List<Warning> warnings) {
    return warnings.stream()
        .findFirst()
        .map(
            first ->
                new Failure(
                    Status.BAD_INPUT,
                    Printable.line(first.place()) + ": under --strict, a warning is an error"));
  }

  /** What a printer throws when it stops at a limit of its own. The verdict is {@code unknown}. */
  public static RuntimeException limitReached(String limit) {
    return new LimitReached(limit);
  }

  public boolean isOutOfMemory() {
    return reason.equals(Budget.OUT_OF_MEMORY);
  }

  /** The verdict in JSON output. */
  public String verdict() {
    return switch (status) {
      case UNKNOWN -> "unknown";
      case FINDING -> "invalid";
      default -> "error";
    };
  }

  public String line() {
    return status == Status.UNKNOWN ? "unknown: " + reason : reason;
  }
}

package org.tracecert.cli;

import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.tasks.OutOfTime;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.InputException;

/** Why there is no answer. */
public record Failure(Exit exit, String reason) {
  /** Sorts whatever was thrown into bad input, a limit, or our own fault. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof InputException e) {
      return new Failure(Exit.BAD_INPUT, e.getMessage());
    }
    if (thrown instanceof LimitReached e) {
      return new Failure(Exit.UNKNOWN, e.getMessage());
    }
    if (thrown instanceof NoOpinion || thrown instanceof OutOfTime) {
      return new Failure(Exit.UNKNOWN, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure(Exit.UNKNOWN, Budget.OUT_OF_MEMORY);
    }
    if (thrown instanceof StackOverflowError) {
      return new Failure(Exit.UNKNOWN, "the work went deeper than the stack allows");
    }
    if (thrown instanceof Rejection e) {
      return new Failure(
          Exit.FAULT, "internal error: the checker rejects our own answer: " + e.reason());
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    return new Failure(
        Exit.FAULT, "internal error: " + thrown + (trace.length == 0 ? "" : " in " + trace[0]));
  }

  /** The verdict in JSON output. */
  public String verdict() {
    return exit == Exit.UNKNOWN ? "unknown" : "error";
  }

  public String line() {
    return exit == Exit.UNKNOWN ? "unknown: " + reason : reason;
  }
}

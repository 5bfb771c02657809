package org.tracecert.certificates.check;

import java.util.Locale;
import java.util.concurrent.CancellationException;

/** How a checker states a rule. */
public final class Rules {
  private Rules() {}

  /** Rejects the certificate unless the condition holds. The detail is a format string. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a run-time dependency.
  public static void require(boolean holds, String rule, String detail, Object... arguments) {
    if (!holds) {
      throw reject(rule, detail, arguments);
    }
    stopIfInterrupted();
  }

  /** The rejection to throw, for hot loops and for branches that must not go on. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static Rejection reject(String rule, String detail, Object... arguments) {
    return new Rejection(rule, String.format(Locale.ROOT, detail, arguments));
  }

  /** Lets a timeout end the check. A long loop without {@link #require} calls this. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}

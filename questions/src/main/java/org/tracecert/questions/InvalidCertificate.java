package org.tracecert.questions;

import java.util.Objects;
import java.util.function.Supplier;
import org.tracecert.certificates.check.Rejection;

/**
 * A user's certificate is rejected, by the checker, by a judge or for being about other files. That
 * is a verdict, whereas the rejection of an answer that we have just found is our own fault.
 */
public final class InvalidCertificate extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private InvalidCertificate(String reason) {
    super(reason, null, false, false);
  }

  /** Runs work on a user's certificate, and throws this in place of a rejection. */
  public static <T> T ifRejected(Supplier<T> work) {
    try {
      return work.get();
    } catch (Rejection e) {
      throw new InvalidCertificate(e.reason());
    }
  }

  /** The rule's name and the step that broke it. */
  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}

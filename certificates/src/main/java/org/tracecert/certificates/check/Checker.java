package org.tracecert.certificates.check;

import java.util.concurrent.CancellationException;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;

/** Verifies a certificate of any kind. */
public final class Checker {
  private Checker() {}

  /**
   * Returns in words what has been verified. Running out of heap or stack says nothing about the
   * certificate, so those errors pass through.
   *
   * @throws Rejection if the witness does not prove the verdict for the problem
   */
  public static String check(Certificate certificate) {
    try {
      return Printable.line(Kinds.of(certificate).check(certificate));
    } catch (Rejection | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // A certificate that makes a rule stumble has proved nothing.
      throw new Rejection("malformed", "the checker cannot follow this certificate (" + e + ")");
    }
  }
}

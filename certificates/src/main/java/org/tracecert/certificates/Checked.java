package org.tracecert.certificates;

import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Kinds;

/** A certificate that the checker has accepted. There is no other way to make one. */
public final class Checked<C extends Certificate> {
  private final C certificate;
  private final String statement;

  private Checked(C certificate) {
    this.certificate = certificate;
    this.statement = Checker.check(certificate);
  }

  /** Runs the checker, and throws what {@link Checker#check} throws. */
  public static <C extends Certificate> Checked<C> byChecking(C certificate) {
    return new Checked<>(certificate);
  }

  public C certificate() {
    return certificate;
  }

  /** What has been verified, in words. */
  public String statement() {
    return statement;
  }

  /** The name of the certificate's kind. */
  public String kind() {
    return Kinds.of(certificate).name();
  }
}

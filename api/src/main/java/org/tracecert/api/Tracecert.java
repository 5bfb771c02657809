package org.tracecert.api;

import java.time.Duration;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.engines.Budget;

/**
 * Solves problems and checks certificates. Any thread may call it, and an interrupt ends a call.
 */
public final class Tracecert {
  private Tracecert() {}

  /**
   * Searches for the answer and its proof. The result is not yet checked.
   *
   * @throws BadInputException if the problem is outside what its question can decide
   * @throws UnknownException if the search reaches one of its own limits
   */
  public static Certificate solve(Problem problem) {
    return Calls.run(() -> problem.solve(Budget.unlimited()));
  }

  /** As {@link #solve(Problem)}, with an {@link UnknownException} once the time is up. */
  public static Certificate solve(Problem problem, Duration timeout) {
    return Calls.run(() -> problem.solve(new Budget(timeout, null)));
  }

  /** Runs the checker, which shares no logic with the search. */
  public static CheckResult check(Certificate certificate) {
    try {
      return new CheckResult(true, Calls.run(() -> Checker.check(certificate.file.certificate())));
    } catch (Rejection e) {
      return new CheckResult(false, e.reason());
    }
  }

  /** As {@link #check(Certificate)}, and requires that the certificate is about this problem. */
  public static CheckResult check(Certificate certificate, Problem against) {
    CheckResult result = check(certificate);
    if (result.valid()
        && !Calls.run(
            () -> CertificateJson.same(against.data, certificate.file.certificate().problem()))) {
      return new CheckResult(false, "against: the certificate is about another problem");
    }
    return result;
  }
}

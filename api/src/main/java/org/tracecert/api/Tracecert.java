package org.tracecert.api;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.tasks.TimeLimit;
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

  /**
   * Runs the checker, which shares no logic with the search. A certificate from a file has the time
   * that {@link Certificate#read(java.nio.file.Path)} states. One from {@link #solve} has no limit.
   *
   * @throws UnknownException if time or memory runs out
   */
  public static CheckResult check(Certificate certificate) {
    return check(certificate, null, certificate.defaultLimit);
  }

  /** As {@link #check(Certificate)}, with this much time in place of the default. */
  public static CheckResult check(Certificate certificate, Duration timeout) {
    return check(certificate, null, limit(timeout));
  }

  /** As {@link #check(Certificate)}, and requires that the certificate is about this problem. */
  public static CheckResult check(Certificate certificate, Problem against) {
    return check(certificate, Objects.requireNonNull(against), certificate.defaultLimit);
  }

  /** As {@link #check(Certificate, Problem)}, with this much time in place of the default. */
  public static CheckResult check(Certificate certificate, Problem against, Duration timeout) {
    return check(certificate, Objects.requireNonNull(against), limit(timeout));
  }

  private static CheckResult check(
      Certificate certificate, @Nullable Problem against, @Nullable TimeLimit limit) {
    try {
      return Calls.run(limit, () -> verify(certificate.file, against));
    } catch (Rejection e) {
      return new CheckResult(false, e.reason());
    }
  }

  private static TimeLimit limit(Duration timeout) {
    return new TimeLimit(Objects.requireNonNull(timeout), () -> 0);
  }

  private static CheckResult verify(CertificateFile file, @Nullable Problem against) {
    String claim = Checker.check(file.certificate());
    return against == null || CertificateJson.same(against.data, file.certificate().problem())
        ? new CheckResult(true, claim)
        : new CheckResult(false, "against: the certificate is about another problem");
  }
}

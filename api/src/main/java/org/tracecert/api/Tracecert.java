package org.tracecert.api;

import java.time.Duration;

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
    return Calls.run(() -> problem.solve(null));
  }

  /** As {@link #solve(Problem)}, with an {@link UnknownException} once the time is up. */
  public static Certificate solve(Problem problem, Duration timeout) {
    return Calls.run(() -> problem.solve(timeout));
  }

  /**
   * Runs the checker, which shares no logic with the search. A certificate from a file has the time
   * that {@link Certificate#read(java.nio.file.Path)} states. One from {@link #solve} has no limit.
   *
   * @throws UnknownException if time or memory runs out
   */
  public static CheckResult check(Certificate certificate) {
    return CheckQuery.of(certificate).check();
  }

  /** As {@link #check(Certificate)}, with this much time in place of the default. */
  public static CheckResult check(Certificate certificate, Duration timeout) {
    return CheckQuery.of(certificate).timeout(timeout).check();
  }

  /** As {@link #check(Certificate)}, and requires that the certificate is about this problem. */
  public static CheckResult check(Certificate certificate, Problem against) {
    return CheckQuery.of(certificate).against(against).check();
  }

  /** As {@link #check(Certificate, Problem)}, with this much time in place of the default. */
  public static CheckResult check(Certificate certificate, Problem against, Duration timeout) {
    return CheckQuery.of(certificate).against(against).timeout(timeout).check();
  }
}

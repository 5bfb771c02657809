package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.Watchdog;

/**
 * Puts certificates to the checker, compares them with their origin, and asks the judges.
 *
 * @param checking false under {@code --no-check}, which leaves the judges alone to decide
 * @param timeout the user's limit on all of it; the default for the checker does not bind a judge
 */
public record Examination(
    boolean checking, Origin origin, List<Judge> judges, @Nullable Duration timeout) {
  public Examination {
    if (!checking && judges.isEmpty()) {
      throw new IllegalArgumentException("without the checker, a judge is needed");
    }
  }

  private record Examined(Certificate certificate, Findings findings) {}

  /**
   * Returns what has been confirmed.
   *
   * @throws InvalidCertificate if any of them rejects the certificate
   */
  public Findings examine(Submission submission) {
    return InvalidCertificate.ifRejected(
        () -> Watchdog.limit(timeout, () -> false, () -> askAll(submission)));
  }

  private Findings askAll(Submission submission) {
    long start = System.nanoTime();
    Examined examined = submission.withinLimit(file -> checkAndCompare(file.certificate()));
    Findings findings = examined.findings();
    for (Judge judge : judges) {
      Duration left = timeout == null ? null : timeout.minusNanos(System.nanoTime() - start);
      findings = findings.and(Findings.of(judge.ask(examined.certificate(), checking, left)));
    }
    return findings;
  }

  private Examined checkAndCompare(Certificate certificate) {
    String checked =
        checking
            ? Checked.byChecking(certificate).statement()
            : "the checker was skipped (--no-check)";
    return new Examined(certificate, Findings.of(checked).and(origin.compare(certificate)));
  }
}

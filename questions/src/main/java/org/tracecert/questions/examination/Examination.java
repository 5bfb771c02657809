package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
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

  /** Work on a certificate that has been checked and compared. It must write nothing. */
  public interface Presenter<T> {
    T present(Checked<?> checked, List<Source> statedSources, Findings findings);
  }

  /** What a {@link Presenter} has made, and the findings with the judges' reports added. */
  public record Presented<T>(T value, Findings findings) {}

  /**
   * Returns what has been confirmed. A judge that has no opinion makes the verdict unknown.
   *
   * @throws InvalidCertificate if any of them rejects the certificate
   */
  public Findings examine(Submission submission) {
    return limited(
        () -> {
          long start = System.nanoTime();
          Presented<Certificate> read =
              submission.withinLimit(
                  file -> {
                    String statement =
                        checking
                            ? Checked.byChecking(file.certificate()).statement()
                            : "the checker was skipped (--no-check)";
                    return new Presented<>(
                        file.certificate(),
                        Findings.of(submission.name(), file, statement, origin));
                  });
          Findings findings = read.findings();
          for (Judge judge : judges) {
            findings = findings.with(judge.ask(read.value(), checking, timeLeft(start)));
          }
          return findings;
        });
  }

  /**
   * As {@link #examine}, for a report. The checker always runs, the presenter works within its
   * limit, and a judge that has no opinion is reported as such.
   */
  public <T> Presented<T> present(Submission submission, Presenter<T> presenter) {
    record Prepared<T>(Certificate certificate, Findings findings, T value) {}
    return limited(
        () -> {
          long start = System.nanoTime();
          Prepared<T> prepared =
              submission.withinLimit(
                  file -> {
                    Checked<?> checked = Checked.byChecking(file.certificate());
                    Findings findings =
                        Findings.of(submission.name(), file, checked.statement(), origin);
                    return new Prepared<>(
                        file.certificate(),
                        findings,
                        presenter.present(checked, file.sources(), findings));
                  });
          Findings findings = prepared.findings();
          for (Judge judge : judges) {
            findings = findings.with(judge.report(prepared.certificate(), timeLeft(start)));
          }
          return new Presented<>(prepared.value(), findings);
        });
  }

  private <T> T limited(Supplier<T> work) {
    return InvalidCertificate.ifRejected(() -> Watchdog.limit(timeout, () -> false, work));
  }

  private @Nullable Duration timeLeft(long start) {
    return timeout == null ? null : timeout.minusNanos(System.nanoTime() - start);
  }
}

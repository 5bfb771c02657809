package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.questions.Failure;
import org.tracecert.questions.InvalidCertificate;
import org.tracecert.questions.Watchdog;

/**
 * Puts certificates to the checker, compares them with their origin, and asks the judges.
 *
 * @param checking false under {@code --no-check}, which leaves the judges alone to decide
 * @param timeout the user's limit on all of it; the default for the checker does not bind a judge
 * @param strict whether a warning is an error, in which case no judge is asked
 */
public record Examination(
    boolean checking,
    Origin origin,
    List<Judge> judges,
    @Nullable Duration timeout,
    boolean strict) {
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
    return withJudges(
            submission,
            file -> {
              String statement =
                  checking
                      ? Checked.byChecking(file.certificate()).statement()
                      : "the checker was skipped (--no-check)";
              return new Presented<>(file, Findings.of(submission.name(), file, statement, origin));
            },
            (judge, certificate, timeLeft) -> judge.ask(certificate, checking, timeLeft))
        .findings();
  }

  /**
   * As {@link #examine}, for a report. The checker always runs, the presenter works within its
   * limit, and a judge that has no opinion is reported as such.
   */
  public <T> Presented<T> present(Submission submission, Presenter<T> presenter) {
    return withJudges(
        submission,
        file -> {
          Checked<?> checked = Checked.byChecking(file.certificate());
          Findings findings = Findings.of(submission.name(), file, checked.statement(), origin);
          return new Presented<>(presenter.present(checked, file.sources(), findings), findings);
        },
        Judge::report);
  }

  /** The error that the warnings are, if this examination is strict and there are any. */
  public Optional<Failure> refusal(Findings findings) {
    return strict ? Failure.ofWarnings(findings.warnings()) : Optional.empty();
  }

  private interface Asking {
    JudgeReport of(Judge judge, Certificate certificate, @Nullable Duration timeLeft);
  }

  /** Does the checker's part within the submission's limit, and then asks each judge. */
  private <T> Presented<T> withJudges(
      Submission submission, Function<CertificateFile, Presented<T>> checker, Asking asking) {
    record Read<T>(Certificate certificate, Presented<T> presented) {}
    long start = System.nanoTime();
    Supplier<Presented<T>> all =
        () -> {
          Read<T> read =
              submission.withinLimit(file -> new Read<>(file.certificate(), checker.apply(file)));
          Findings findings = read.presented().findings();
          if (refusal(findings).isEmpty()) {
            for (Judge judge : judges) {
              findings = findings.with(asking.of(judge, read.certificate(), timeLeft(start)));
            }
          }
          return new Presented<>(read.presented().value(), findings);
        };
    return InvalidCertificate.ifRejected(() -> Watchdog.limit(timeout, () -> false, all));
  }

  private @Nullable Duration timeLeft(long start) {
    return timeout == null ? null : timeout.minusNanos(System.nanoTime() - start);
  }
}

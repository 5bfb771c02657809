package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.InvalidCertificate;

/**
 * A certificate that is handed in to be examined.
 *
 * @param reading reads it, or returns one that is in memory
 * @param limit the time for reading and checking it, if there is a limit
 */
public record Submission(
    String name, Supplier<CertificateFile> reading, @Nullable TimeLimit limit) {
  /** A file, with the user's timeout or else the default for its size. */
  public static Submission of(Input input, @Nullable Duration timeout) {
    return new Submission(
        input.name(),
        () -> CertificateReader.read(input),
        CertificateReader.timeLimit(input, timeout));
  }

  /** A claim for a judge, with the warnings that its certificate states. */
  public record Encoded(EncodedClaim claim, List<Warning> warnings) {}

  /**
   * The claim for a judge. Unless {@code checking}, even a file of the wrong shape is encoded, as a
   * claim that the judge refuses.
   */
  public Encoded encode(Judge judge, boolean checking) {
    try {
      return withinLimit(
          file -> {
            Certificate certificate =
                checking
                    ? Checked.byChecking(file.certificate()).certificate()
                    : file.certificate();
            EncodedClaim claim = judge.encode(certificate, checking).exportable();
            return new Encoded(claim, Findings.warningsOf(name, file, List.of()));
          });
    } catch (InvalidCertificate e) {
      if (checking) {
        throw e;
      }
      return new Encoded(judge.unprovable(e.reason()), List.of());
    }
  }

  /** The work must write nothing, since it may outlive the limit. */
  <T> T withinLimit(Function<CertificateFile, T> work) {
    Supplier<T> all = () -> work.apply(reading.get());
    return InvalidCertificate.ifRejected(limit == null ? all : () -> limit.run(all::get));
  }
}

package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import org.tracecert.questions.InvalidCertificate;

/**
 * A certificate that is handed in to be examined.
 *
 * @param reading reads it, or returns one that is in memory
 * @param limit the time for reading and checking it, if there is a limit
 */
public record Submission(Supplier<CertificateFile> reading, @Nullable TimeLimit limit) {
  /** A file, with the user's timeout or else the default for its size. */
  public static Submission of(Input input, @Nullable Duration timeout) {
    return new Submission(
        () -> CertificateReader.read(input), CertificateReader.timeLimit(input, timeout));
  }

  /**
   * Checks the certificate and hands it to the work, all within the limit. The work must write
   * nothing, since it may outlive the limit.
   *
   * @throws InvalidCertificate if the checker rejects it
   */
  public <T> T whenChecked(BiFunction<Checked<?>, List<Source>, T> work) {
    return withinLimit(file -> work.apply(Checked.byChecking(file.certificate()), file.sources()));
  }

  /**
   * The claim for a judge. Unless {@code checking}, even a file of the wrong shape is encoded, as a
   * claim that the judge refuses.
   */
  public EncodedClaim encode(Judge judge, boolean checking) {
    if (checking) {
      return whenChecked((checked, sources) -> judge.encode(checked.certificate(), true));
    }
    try {
      return withinLimit(file -> judge.encode(file.certificate(), false));
    } catch (InvalidCertificate e) {
      return judge.unprovable(e.reason());
    }
  }

  <T> T withinLimit(Function<CertificateFile, T> work) {
    Supplier<T> all = () -> work.apply(reading.get());
    return InvalidCertificate.ifRejected(limit == null ? all : () -> limit.run(all::get));
  }
}

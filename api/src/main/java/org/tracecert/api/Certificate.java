package org.tracecert.api;

import java.io.IOException;
import java.nio.file.Path;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.io.AtomicFile;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;

/**
 * A problem with its answer and proof. Believe the answer once {@link Tracecert#check} accepts it.
 */
public final class Certificate {
  final CertificateFile file;

  Certificate(CertificateFile file) {
    this.file = file;
  }

  /**
   * Reads a certificate, also a gzipped one, without checking it.
   *
   * @throws BadInputException if the file cannot be read, or does not have a certificate's shape
   */
  public static Certificate read(Path path) {
    return Calls.run(
        () -> {
          Input input = Input.of(path);
          try {
            return new Certificate(CertificateReader.read(input));
          } catch (Rejection e) {
            throw input.error(1, 1, e.reason());
          }
        });
  }

  /** Writes the file whole or not at all, compressed if its name ends in {@code .gz}. */
  public void write(Path path) throws IOException {
    Calls.run(
        () -> {
          AtomicFile.write(path, out -> CertificateJson.write(file, out));
          return path;
        });
  }

  /** The kind, such as {@code equivalence}. */
  public String kind() {
    return Kinds.of(file.certificate()).name();
  }

  /** A word such as {@code equivalent}, or a JSON object where the answer has content. */
  public String verdict() {
    Object verdict = file.certificate().verdict();
    return verdict instanceof Enum<?> word ? JsonNames.of(word) : CertificateJson.toLine(verdict);
  }
}

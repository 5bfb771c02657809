package org.tracecert.api;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import org.tracecert.formats.Pipes;
import org.tracecert.formats.output.AtomicFile;
import org.tracecert.questions.InvalidCertificate;

/**
 * A problem with its answer and proof. Believe the answer once {@link Tracecert#check} accepts it.
 */
public final class Certificate {
  final CertificateFile file;

  /** What is left of the default time for checking. A search's own result has no such limit. */
  final @Nullable TimeLimit defaultLimit;

  Certificate(CertificateFile file, @Nullable TimeLimit defaultLimit) {
    this.file = file;
    this.defaultLimit = defaultLimit;
  }

  /**
   * Reads a certificate, also a gzipped one, without checking it. Reading it and then checking it
   * may together take a minute plus 10 s per megabyte of the file.
   *
   * @throws BadInputException if the file cannot be read, or does not have a certificate's shape
   * @throws UnknownException if time or memory runs out
   */
  public static Certificate read(Path path) {
    return read(Input.of(path, new Pipes()), null);
  }

  /** As {@link #read(Path)}, with this much time for reading in place of the default. */
  public static Certificate read(Path path, Duration timeout) {
    return read(Input.of(path, new Pipes()), timeout);
  }

  private static Certificate read(Input input, @Nullable Duration timeout) {
    TimeLimit limit = CertificateReader.timeLimit(input, timeout);
    long start = System.nanoTime();
    CertificateFile file =
        Calls.run(
            limit,
            () -> {
              try {
                return InvalidCertificate.ifRejected(() -> CertificateReader.read(input));
              } catch (InvalidCertificate e) {
                throw input.error(1, 1, e.reason());
              }
            });
    // Neither a wait for a pipe nor time that the caller has granted is taken from the check.
    Duration spent =
        timeout == null && input.size() > 0
            ? Duration.ofNanos(System.nanoTime() - start)
            : Duration.ZERO;
    return new Certificate(file, new TimeLimit(null, limit.storedBytes(), spent));
  }

  /** Writes the file whole or not at all, compressed if its name ends in {@code .gz}. */
  public void write(Path path) throws IOException {
    Calls.run(
        () -> {
          AtomicFile.write(path, out -> JsonOutput.write(file, out));
          return path;
        });
  }

  /** The kind, such as {@code equivalence}. */
  public String kind() {
    return file.kind();
  }

  /** A word such as {@code equivalent}, or a JSON object where the answer has content. */
  public String verdict() {
    Object verdict = file.certificate().verdict();
    if (file.certificate() instanceof RelationalCertificate litmus) {
      // Callers read this field in format 1, and format 2 leaves it to be derived.
      boolean loop = litmus.verdict().leftOut().stream().anyMatch(index -> isLoop(litmus, index));
      return Calls.run(
          () -> JsonOutput.toLine(verdict).replaceFirst("}$", ",\"loop\":" + loop + "}"));
    }
    return verdict instanceof Enum<?> word
        ? JsonNames.of(word)
        : Calls.run(() -> JsonOutput.toLine(verdict));
  }

  private static boolean isLoop(RelationalCertificate litmus, int index) {
    List<EventProgram.Exclusion> all = litmus.problem().program().exclusions();
    return index >= 0 && index < all.size() && all.get(index).cause() == EventProgram.Cause.LOOP;
  }
}

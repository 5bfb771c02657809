package org.tracecert.cli.certificate;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Seconds;
import org.tracecert.formats.CertificateReader;
import org.tracecert.formats.Input;
import picocli.CommandLine.Option;

/** The option {@code --timeout} of the commands that read a certificate. */
final class CheckingTime {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description =
          "Answer unknown after this long, per certificate. Without it, reading and checking may take a minute plus 10 s per megabyte.")
  @Nullable Duration timeout;

  /** Runs the work of reading and checking this certificate. */
  <T> T limit(Input certificate, Supplier<T> work) {
    return CertificateReader.timeLimit(certificate, timeout).run(work::get);
  }
}

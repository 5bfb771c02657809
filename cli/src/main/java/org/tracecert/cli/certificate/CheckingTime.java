package org.tracecert.cli.certificate;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.tasks.TimeLimit;
import org.tracecert.cli.Seconds;
import org.tracecert.formats.Input;
import org.tracecert.questions.examination.Submission;
import picocli.CommandLine.Option;

/** The option {@code --timeout} of the commands that read a certificate. */
final class CheckingTime {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description =
          "Answer unknown after this long, per certificate. The default is a minute plus 10 s per megabyte, and does not limit Z3, Agda, Lean or a full listing.")
  @Nullable Duration timeout;

  Submission submit(Input certificate) {
    return Submission.of(certificate, timeout);
  }

  /**
   * Prints text that may be endless or wait for a pager. Only the user's timeout applies, counted
   * from the {@link System#nanoTime} {@code start}.
   */
  void limitPrinting(long start, PrintWriter out, Consumer<PrintWriter> printer) {
    if (timeout == null) {
      printer.accept(out);
      return;
    }
    // The interrupt at the limit ends the printer at its next line.
    PrintWriter interruptible =
        new PrintWriter(out) {
          @Override
          public void println() {
            super.println();
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException();
            }
          }
        };
    new TimeLimit(timeout, () -> 0, Duration.ofNanos(System.nanoTime() - start))
        .run(Executors.callable(() -> printer.accept(interruptible)));
  }
}

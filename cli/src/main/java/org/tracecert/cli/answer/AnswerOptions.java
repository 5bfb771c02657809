package org.tracecert.cli.answer;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Seconds;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that answers a question. Mix it in, and call {@link #answer}. */
public final class AnswerOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--cert",
      paramLabel = "PATH",
      order = 100,
      description = {
        "Write the certificate; a folder for several inputs.",
        "The ending .gz compresses."
      })
  private @Nullable String certificate;

  @Option(names = "--json", order = 101, description = "Print one JSON object per result per line.")
  private boolean json;

  @Option(names = "--no-check", order = 102, description = "Skip the checker, and say so.")
  private boolean noCheck;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      order = 103,
      converter = Seconds.class,
      description = "Answer unknown after this long, per input.")
  private @Nullable Duration timeout;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      order = 104,
      description = "Answer unknown after this many states, per input.")
  private @Nullable Long maxStates;

  public boolean json() {
    return json;
  }

  public boolean checking() {
    return !noCheck;
  }

  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Answers one question and returns the exit code. */
  public int answer(Job job) {
    return answer(List.of(job));
  }

  /** Answers on all cores, prints in input order, and returns the highest exit code. */
  public int answer(List<Job> jobs) {
    return answer(jobs, jobs.size() > 1, new Printer(this, jobs.size() > 1)::print);
  }

  /**
   * As {@link #answer(List)}, for a command with its own layout or summary.
   *
   * @param several whether {@code --cert} names a folder
   * @param printer gets each outcome in input order; see {@link Printer}
   */
  public int answer(List<Job> jobs, boolean several, Consumer<Outcome> printer) {
    if (maxStates != null && maxStates < 1) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--max-states must be at least 1");
    }
    List<Path> targets =
        certificate == null ? List.of() : CertificatePaths.of(certificate, jobs, several);
    return new Batch(new Pipeline(timeout, maxStates, !noCheck), jobs, targets)
        .run(printer, out())
        .code();
  }
}

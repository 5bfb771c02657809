package org.tracecert.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracecert.cli.Seconds;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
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
      names = {"--timeout", "-timeout"},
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

  @Mixin private Strictness strictness;

  /** Sets the time limit, unless {@code --timeout} has. */
  public void defaultTimeout(@Nullable Duration limit) {
    timeout = timeout == null ? limit : timeout;
  }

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

  /** Answers on all cores, prints in input order, and returns the highest exit code. */
  public <A extends Answer> int answer(
      List<? extends Question<A>> questions, Function<Result.Answered<A>, Reply> replier) {
    boolean several = questions.size() > 1;
    return answer(questions, replier, several, new Printer(this, several)::print);
  }

  /**
   * As {@link #answer(List, Function)}, for a command with its own layout or summary.
   *
   * @param replier gets each answer once it is checked and its certificate is written; it may write
   *     further files
   * @param several whether {@code --cert} names a folder
   * @param printer gets each outcome in input order; see {@link Printer}
   */
  public <A extends Answer> int answer(
      List<? extends Question<A>> questions,
      Function<Result.Answered<A>, Reply> replier,
      boolean several,
      Consumer<Outcome<A>> printer) {
    if (maxStates != null && maxStates < 1) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--max-states must be at least 1");
    }
    List<Path> targets =
        certificate == null ? List.of() : CertificatePaths.of(certificate, questions, several);
    return new Batch<>(
            new Inquiry(timeout, maxStates, !noCheck, strictness.strict),
            questions,
            replier,
            targets)
        .run(printer, this)
        .code();
  }
}

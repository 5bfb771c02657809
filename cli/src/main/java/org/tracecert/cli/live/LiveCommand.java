package org.tracecert.cli.live;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.live.LiveAnswer;
import org.tracecert.questions.live.LiveQuestion;
import org.tracecert.questions.live.ObjectiveChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tracecert live}. */
@Command(
    name = "live",
    description =
        "Look for a strongly fair run of a lock program that deadlocks, blocks or starves.",
    footer = "%nExample:%n  tracecert live examples/live/ring.locks --find deadlock")
final class LiveCommand implements Callable<Integer> {

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Parameters(paramLabel = "PROGRAM", description = "A .locks file.")
  private String program = "";

  @Option(
      names = "--find",
      required = true,
      paramLabel = "OBJECTIVE",
      description = "deadlock, blocked, blocked:PROCESS, starves:PROCESS:LABEL or automaton:FILE.")
  private String find = "";

  @Option(names = "--finite", description = "Allow only runs with finitely many spawns.")
  private boolean finite;

  @Override
  public Integer call() {
    LiveQuestion question =
        new LiveQuestion(Input.named(program), ObjectiveChoice.named(find, Input::named), finite);
    return options.answer(List.of(question), this::reply);
  }

  private Reply reply(Result.Answered<LiveAnswer> result) {
    return new Reply()
        .field("objective", find)
        .field("finite", finite)
        .text(out -> result.answer().tell(out::println));
  }
}

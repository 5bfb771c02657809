package org.tracecert.cli.atomicity;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.RunFiles;
import org.tracecert.questions.Result;
import org.tracecert.questions.atomicity.AtomicityAnswer;
import org.tracecert.questions.atomicity.AtomicityQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code atomicity}: could each block of a recorded execution have run undisturbed? */
@Command(
    description =
        "Prove that the blocks of a recorded execution are atomic, or give a cycle of them.",
    footer = "%nExample:%n  tracecert atomicity examples/atomicity/lost-update.std")
final class AtomicityCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "LOGS",
      arity = "1..*",
      description =
          "Recorded executions with begin and end, or folders of them; - is standard input.")
  private List<String> logs;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    List<Input> named = logs.stream().map(Input::named).toList();
    List<Input> files = RunFiles.expand(named);
    boolean several = files.size() > 1 || !files.equals(named);
    return options.answer(
        files.stream().map(AtomicityQuestion::new).toList(),
        AtomicityCommand::reply,
        several,
        new Printer(options, several)::print);
  }

  private static Reply reply(Result.Answered<AtomicityAnswer> result) {
    AtomicityAnswer answer = result.answer();
    Reply reply = new Reply().lazyField("cycle", answer::cycle);
    answer.moves().ifPresent(moves -> reply.field("moves", moves));
    return reply.text(out -> answer.lines(false).forEach(out::println));
  }
}

package org.tracecert.cli.litmus;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.LitmusAnswer;
import org.tracecert.questions.litmus.LitmusQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tracecert litmus}. */
@Command(
    name = "litmus",
    description = "List the final states of litmus tests, in herd7's log format.",
    footer = "%nExample:%n  tracecert litmus examples/litmus/MP.litmus")
final class LitmusCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "TESTS",
      arity = "1..*",
      description = "Files, folders of .litmus files, or @lists of them.")
  private List<String> tests;

  @Mixin private ModelOptions model;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    List<LitmusQuestion> questions =
        TestFile.expand(tests).stream()
            .map(test -> new LitmusQuestion(test, model.chosen()))
            .toList();
    if (!options.checking()) {
      options.err().println("not checked (--no-check)");
    }
    boolean several = questions.size() > 1;
    return options.answer(
        questions, this::reply, several, new Printer(options, several)::printBare);
  }

  /** The text is made here, on a worker, so that one printer keeps up with a large batch. */
  private Reply reply(Result.Answered<LitmusAnswer> result) {
    LitmusAnswer answer = result.answer();
    if (!options.json()) {
      String entry = answer.logEntry();
      return new Reply().text(out -> out.print(entry));
    }
    LitmusVerdict verdict = answer.certificate().verdict();
    return new Reply()
        .field("name", answer.certificate().problem().name())
        .field("model", answer.model())
        .field("states", answer.states())
        .field("ok", verdict.ok())
        .field("observation", answer.observation())
        .field("positive", verdict.positive())
        .field("negative", verdict.negative())
        .field("loop", verdict.loop());
  }
}

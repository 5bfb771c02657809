package org.tracecert.cli.litmus;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.LitmusAnswer;
import org.tracecert.questions.litmus.LitmusOptions;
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
    LitmusOptions chosen = model.read(options);
    List<TestFile> files = TestFile.expand(tests);
    List<LitmusQuestion> questions =
        chosen.select(files).stream().map(test -> new LitmusQuestion(test, chosen)).toList();
    if (!options.checking()) {
      options.err().println("not checked (--no-check)");
    }
    boolean several = files.size() > 1;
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
    TestResult test = answer.result();
    return new Reply()
        .field("name", test.name())
        .field("model", test.model())
        .field("states", answer.states())
        .field("ok", test.ok())
        .field("observation", test.observation())
        .field("positive", test.positive())
        .field("negative", test.negative())
        .field("loop", test.loop())
        .field("flags", test.flags());
  }
}

package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.equivalence.ClassesAnswer;
import org.tracecert.questions.equivalence.ClassesQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code classes}: which of many runs are equivalent? */
@Command(
    description = "Group many recorded executions, or words, into classes of equivalent ones.",
    footer = "%nExample:%n  tracecert classes examples/equivalence/runs --rename --cert proof.json")
public final class ClassesCommand implements Callable<Integer> {
  /** How many classes are compared with the largest. */
  static final int MOST_CONTRASTS = 20;

  @Parameters(
      arity = "1..*",
      paramLabel = "RUNS",
      description = "Files, or folders of them; - is standard input.")
  private List<String> names;

  @Option(
      names = "--rename",
      description = "Allow a one-to-one renaming of threads, variables and locks.")
  private boolean rename;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    List<Input> runs = names.stream().map(Input::named).toList();
    return options.answer(
        List.of(new ClassesQuestion(runs, trace.relation(), trace.ignored(), rename)), this::reply);
  }

  private Reply reply(Result.Answered<ClassesAnswer> result) {
    ClassesAnswer answer = result.answer();
    return new Reply()
        .lazyField("classes", answer::classes)
        .text(out -> answer.lines(MOST_CONTRASTS).forEach(out::println));
  }
}

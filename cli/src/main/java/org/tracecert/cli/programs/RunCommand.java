package org.tracecert.cli.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.cli.Plural;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.programs.RunAnswer;
import org.tracecert.questions.programs.RunQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tracecert run}. */
@Command(
    name = "run",
    description = "List every final state of a While program, each with a run.",
    sortOptions = false,
    footer = "%nExample:%n  tracecert run examples/programs/store-buffering.while --model tso")
public final class RunCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "PROGRAM",
      arity = "1..*",
      description = "A While program; - reads standard input.")
  private List<String> programs = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "while|sc|tso",
      description = "What may be reordered; the default is while.")
  private ReorderingModel model = ReorderingModel.WHILE;

  @Option(
      names = "--init",
      paramLabel = "X=N,...",
      description = "Initial values; other variables start at 0.")
  private List<String> initial = new ArrayList<>();

  @Option(names = "--no-por", description = "Search without partial-order reduction.")
  private boolean noReduction;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    return options.answer(
        programs.stream()
            .map(name -> new RunQuestion(Input.named(name), model, initial, !noReduction))
            .toList(),
        RunCommand::reply);
  }

  private static Reply reply(Result.Answered<RunAnswer> result) {
    RunAnswer found = result.answer();
    ProgramCertificate certificate = found.certificate();
    int states = certificate.verdict().states().size();
    String counts =
        Plural.of(states, "final state")
            + " in "
            + Plural.of(found.configurations(), "configuration");
    Reply reply = new Reply();
    found.limit().ifPresent(limit -> reply.field("reason", limit));
    return reply
        .field("states", certificate.verdict().states())
        .field("configurations", found.configurations())
        .text(
            out -> {
              out.println(
                  found.limit().map(limit -> "unknown: " + limit + "; so far ").orElse("explored: ")
                      + counts);
              new FinalStatesText(certificate, false).print(out);
            });
  }
}

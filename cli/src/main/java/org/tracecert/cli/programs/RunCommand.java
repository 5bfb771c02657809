package org.tracecert.cli.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.cli.Plural;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.Result;
import org.tracecert.questions.programs.FinalStateRun;
import org.tracecert.questions.programs.RunAnswer;
import org.tracecert.questions.programs.RunQuestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tracecert run}. */
@Command(
    name = "run",
    description =
        "List every final state of a While program, or a run in which an assertion fails.",
    sortOptions = false,
    footer = "%nExample:%n  tracecert run examples/programs/store-buffering.while --model tso")
public final class RunCommand implements Callable<Integer> {

  /** A step of a run that fails, as {@code --json} gives it. */
  private record FailingStep(int line, String text) {}

  private static final int LONGEST_TEXT = 10_000;

  @Parameters(
      paramLabel = "PROGRAM",
      arity = "1..*",
      description = "A While program; - reads standard input.")
  private List<String> programs = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "while|sc|tso|armv8",
      description = "What may be reordered; the default is while.")
  private @Nullable ReorderingModel model;

  @Option(
      names = "--relation",
      paramLabel = "FILE",
      description = "In place of a model, a .rel file that says what may overtake what.")
  private @Nullable String relation;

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
    if (model != null && relation != null) {
      throw new InputException("--relation takes the place of --model; give only one of them");
    }
    ReorderingModel chosen = Objects.requireNonNullElse(model, ReorderingModel.WHILE);
    return options.answer(
        programs.stream()
            .map(
                name ->
                    new RunQuestion(
                        Input.named(name),
                        chosen,
                        relation == null ? null : Input.named(relation),
                        initial,
                        !noReduction))
            .toList(),
        RunCommand::reply);
  }

  private static Reply reply(Result.Answered<RunAnswer> result) {
    RunAnswer found = result.answer();
    ProgramCertificate certificate = found.certificate();
    if (certificate.witness().failure() != null) {
      return failure(found);
    }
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
                      + counts
                      + assertions(found));
              new FinalStatesText(certificate, false).print(out);
            });
  }

  private static String assertions(RunAnswer found) {
    if (!found.certificate().problem().hasAssertions()) {
      return "";
    }
    return found.limit().isEmpty() ? "; no assertion fails" : "; an assertion may yet fail";
  }

  private static Reply failure(RunAnswer found) {
    ProgramCertificate certificate = found.certificate();
    List<FinalStateRun.Event> events = FinalStateRun.failure(certificate);
    String cause = FinalStateRun.cause(certificate).orElseThrow();
    return new Reply()
        .field("reason", cause)
        .field("line", events.get(events.size() - 1).line().orElseThrow())
        .field(
            "run",
            events.stream()
                .map(event -> new FailingStep(event.line().orElseThrow(), event.text(LONGEST_TEXT)))
                .toList())
        .field("states", certificate.verdict().states())
        .field("configurations", found.configurations())
        .text(
            out -> {
              out.println("failed: " + cause);
              new FinalStatesText(certificate, false).printFailure(out);
            });
  }
}

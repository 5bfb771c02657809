package org.tracecert.cli.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Model;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Plural;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.programs.ProgramEngine.Exploration;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;
import org.tracecert.formats.programs.WhileReader;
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
  private Model model = Model.WHILE;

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
    return options.answer(programs.stream().map(Input::named).map(this::job).toList());
  }

  private Job job(Input input) {
    return new Job(
        input.name(),
        List.of(input),
        budget -> answer(ProgramEngine.explore(problem(input), !noReduction, budget)));
  }

  private ProgramProblem problem(Input input) {
    return WhileReader.read(
        input,
        model,
        Assignments.read(Input.ofText("--init", String.join(",", initial))),
        name ->
            options
                .err()
                .println(
                    Printable.line(input.name())
                        + ": warning: --init sets "
                        + name
                        + ", which the program does not use"));
  }

  private static Answer answer(Exploration found) {
    ProgramCertificate certificate = found.certificate();
    int states = certificate.verdict().states().size();
    String counts =
        Plural.of(states, "final state")
            + " in "
            + Plural.of(found.configurations(), "configuration");
    boolean complete = found.limit().isEmpty();
    Answer answer =
        new Answer(
            certificate, complete ? "explored" : "unknown", complete ? Exit.FIRST : Exit.UNKNOWN);
    found.limit().ifPresent(limit -> answer.field("reason", limit));
    return answer
        .field("states", certificate.verdict().states())
        .field("configurations", found.configurations())
        .text(
            out -> {
              out.println(
                  found.limit().map(limit -> "unknown: " + limit + "; so far ").orElse("explored: ")
                      + counts);
              new RunReport(certificate, false).print(out);
            });
  }
}

package org.tracecert.cli.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.cli.answer.Printer;
import org.tracecert.engines.Budget;
import org.tracecert.engines.litmus.LitmusEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LogWriter;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.formats.litmus.TestFile;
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
    List<Job> jobs = new ArrayList<>();
    for (TestFile test : TestFile.expand(tests)) {
      Input input = test.input();
      jobs.add(new Job(input.name(), List.of(input), budget -> solve(test, budget)));
    }
    if (!options.checking()) {
      options.err().println("not checked (--no-check)");
    }
    boolean several = jobs.size() > 1;
    return options.answer(jobs, several, new Printer(options, several)::printBare);
  }

  private Answer solve(TestFile test, Budget budget) {
    long start = System.nanoTime();
    LitmusFile file = model.read(test.open());
    LitmusProblem problem = file.problem();
    LitmusCertificate certificate =
        ModelOptions.solve(file, () -> LitmusEngine.solve(problem, budget));
    LitmusVerdict verdict = certificate.verdict();
    Answer answer = new Answer(certificate, "explored", Exit.FIRST);
    if (!options.json()) {
      String entry = LogWriter.entry(file, verdict, System.nanoTime() - start);
      return answer.text(out -> out.print(entry));
    }
    return answer
        .field("name", problem.name())
        .field("model", problem.model().name().toLowerCase(Locale.ROOT))
        .field("states", fields(problem, LogWriter.ordered(problem, verdict)))
        .field("ok", verdict.ok())
        .field("observation", LogWriter.observation(verdict))
        .field("positive", verdict.positive())
        .field("negative", verdict.negative())
        .field("loop", verdict.loop());
  }

  static List<Map<String, Object>> fields(LitmusProblem problem, List<long[]> states) {
    return states.stream().map(new StateText(problem)::fields).toList();
  }
}

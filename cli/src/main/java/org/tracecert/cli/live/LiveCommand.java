package org.tracecert.cli.live;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.Objective;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.engines.live.NotNestedException;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.formats.live.ObjectiveReader;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.formats.locks.LocksReader;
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
  private static final String AUTOMATON = "automaton:";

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
    List<Input> inputs = new ArrayList<>(List.of(Input.named(program)));
    if (find.startsWith(AUTOMATON) && !find.equals(AUTOMATON)) {
      inputs.add(Input.named(find.substring(AUTOMATON.length())));
    }
    return options.answer(new Job(program, inputs, budget -> answer(inputs, budget)));
  }

  private Answer answer(List<Input> inputs, Budget budget) {
    LocksFile file = LocksReader.read(inputs.get(0));
    Objective objective =
        inputs.size() > 1
            ? AutomatonReader.read(inputs.get(1), file.program())
            : ObjectiveReader.read(Input.ofText("--find", find), file.program());
    LiveCertificate certificate;
    try {
      certificate = LiveEngine.solve(new LiveProblem(file.program(), objective, finite), budget);
    } catch (NotNestedException e) {
      throw refusal(file, e);
    }
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    return new Answer(certificate, found ? "found" : "none", found ? Exit.SECOND : Exit.FIRST)
        .field("objective", find)
        .field("finite", finite)
        .text(out -> FairRunStory.tell(certificate, false, out));
  }

  private static InputException refusal(LocksFile file, NotNestedException offence) {
    StringJoiner path = new StringJoiner("; ", offence.isCut() ? "… " : "", "");
    String process = "";
    for (NotNestedException.Action action : offence.path()) {
      String who = action.process().equals(process) ? "" : action.process() + ": ";
      path.add(
          who
              + ActionWords.source(action.statement())
              + " (line "
              + file.line(action.statement())
              + ")");
      process = action.process();
    }
    return file.error(
        offence.path().get(offence.path().size() - 1).statement(),
        "locking is not nested: " + offence.getMessage() + ", on the path " + path);
  }
}

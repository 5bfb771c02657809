package org.tracecert.questions.live;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.engines.live.NotNestedException;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Has a lock program a strongly fair run that meets an objective?
 *
 * @param finite whether only runs with finitely many spawns count
 */
public record LiveQuestion(Input program, ObjectiveChoice objective, boolean finite)
    implements Question<LiveAnswer> {
  @Override
  public String name() {
    return program.argument();
  }

  @Override
  public List<Input> inputs() {
    return objective instanceof ObjectiveChoice.InFile file
        ? List.of(program, file.automaton())
        : List.of(program);
  }

  @Override
  public Posed<LiveAnswer> read() {
    LocksFile file = LocksReader.read(program);
    LiveProblem problem = new LiveProblem(file.program(), objective.read(file.program()), finite);
    requireNoCopies(problem.objective(), file);
    return new Posed<>(problem, budget -> search(problem, file, budget));
  }

  /** A name in an objective would stand for the first copy of its definition alone. */
  private void requireNoCopies(Objective asked, LocksFile file) {
    if (asked instanceof Objective.Blocked blocked) {
      requireNoCopies(false, blocked.process(), file);
    } else if (asked instanceof Objective.Starves starves) {
      requireNoCopies(false, starves.process(), file);
    } else if (asked instanceof Objective.Automaton automaton) {
      for (Rule rule : automaton.rules()) {
        if (rule.event() == Rule.Event.CALL || rule.event() == Rule.Event.SPAWN) {
          requireNoCopies(rule.event() == Rule.Event.CALL, rule.name(), file);
        }
        rule.guards().stream()
            .filter(guard -> guard.test() == Rule.Test.IN || guard.test() == Rule.Test.NOT_IN)
            .forEach(guard -> requireNoCopies(false, guard.name(), file));
      }
    }
  }

  private void requireNoCopies(boolean proc, @Nullable String name, LocksFile file) {
    if (name != null && file.hasCopies(proc, name)) {
      throw program.errorAt(
          0,
          "the objective cannot name '"
              + name
              + "', since a sync block reenters its lock in only some runs of it; give those a "
              + (proc ? "proc" : "process")
              + " of their own");
    }
  }

  private LiveAnswer search(LiveProblem problem, LocksFile file, Budget budget) {
    try {
      LiveCertificate certificate = LiveEngine.solve(problem, budget);
      if (certificate.verdict() == LiveVerdict.NONE) {
        new NoneCaveats(problem, file, program).warn();
      }
      return new LiveAnswer(certificate);
    } catch (NotNestedException e) {
      throw refusal(file, e);
    }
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

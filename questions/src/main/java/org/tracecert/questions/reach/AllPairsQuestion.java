package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.engines.reach.ReachSolver;
import org.tracecert.formats.Input;
import org.tracecert.formats.live.ProgramNames;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** At which pairs of labels can two threads of a lock program be at once? */
public record AllPairsQuestion(Input program) implements Question<AllPairsAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(program);
  }

  @Override
  public Posed<AllPairsAnswer> read() {
    LocksFile file = LocksReader.read(program);
    ProgramNames names = new ProgramNames(file.program());
    List<Definition> threads = file.program().threads();
    if (threads.size() >= 2
        && threads.stream()
                .filter(thread -> !names.labelsOf(thread.name()).isEmpty())
                .limit(2)
                .count()
            < 2) {
      program.warn("fewer than two threads have a label, so there is no pair to list");
    }
    AllPairsCertificate.Problem problem = new AllPairsCertificate.Problem(file.program());
    return new Posed<>(
        problem,
        budget ->
            new AllPairsAnswer(
                ReachErrors.placed(program, file, () -> ReachSolver.solveAll(problem, budget))));
  }
}

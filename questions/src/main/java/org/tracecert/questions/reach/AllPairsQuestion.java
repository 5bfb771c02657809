package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.engines.reach.ReachSolver;
import org.tracecert.formats.Input;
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
    AllPairsCertificate.Problem problem = new AllPairsCertificate.Problem(file.program());
    return new Posed<>(
        problem,
        budget ->
            new AllPairsAnswer(
                ReachErrors.placed(program, file, () -> ReachSolver.solveAll(problem, budget))));
  }
}

package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.engines.reach.ReachSolver;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksFile;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Can two threads of a lock program be at two labels at once? */
public record ReachQuestion(Input program, Location first, Location second)
    implements Question<ReachAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(program);
  }

  @Override
  public Posed<ReachAnswer> read() {
    LocksFile file = LocksReader.read(program);
    ReachProblem problem = new ReachProblem(file.program(), first, second);
    return new Posed<>(
        problem,
        budget -> {
          ReachCertificate certificate =
              ReachErrors.placed(program, file, () -> ReachSolver.solve(problem, budget));
          if (certificate.witness() instanceof ClosedSet set) {
            warnOfDeadLabels(problem, set);
          }
          return new ReachAnswer(certificate, file);
        });
  }

  /** Such a pair is unreachable whatever the locks do. */
  private void warnOfDeadLabels(ReachProblem problem, ClosedSet set) {
    for (int thread = 0; thread < 2; thread++) {
      if (LocksAtLabel.of(problem, set, thread).isEmpty()) {
        program.warn(
            (thread == 0 ? first : second) + " is never reached, even if its thread runs alone");
      }
    }
  }
}

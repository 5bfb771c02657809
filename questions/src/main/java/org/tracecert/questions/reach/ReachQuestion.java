package org.tracecert.questions.reach;

import java.util.List;
import org.tracecert.certificates.reach.Location;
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
        budget ->
            new ReachAnswer(
                ReachErrors.placed(program, file, () -> ReachSolver.solve(problem, budget)), file));
  }
}

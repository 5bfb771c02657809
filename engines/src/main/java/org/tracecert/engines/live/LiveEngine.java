package org.tracecert.engines.live;

import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.parity.Arena;
import org.tracecert.engines.live.parity.LocalSolver;
import org.tracecert.engines.live.parity.Solution;

/** Decides whether a lock program has a strongly fair run that meets an objective. */
public final class LiveEngine {
  private LiveEngine() {}

  /**
   * The answer for a well-formed problem.
   *
   * @throws NotNestedException if the program's locking is not nested
   */
  public static LiveCertificate solve(LiveProblem problem, Budget budget) {
    Layout layout = new Layout(problem.program(), budget);
    Nesting.require(layout, budget);
    ObjectiveAutomaton objective = new ObjectiveAutomaton(problem);
    TreeAutomaton automaton = new TreeAutomaton(objective, budget);
    Moves moves = new Moves(automaton, new Summaries(automaton, budget));
    Product initial = new Product(Colouring.blank(layout.start().width), 0, 0);
    EmptinessGame game = new EmptinessGame(Place.staying(layout.start(), initial), moves, budget);
    Solution solution = LocalSolver.solve(game, EmptinessGame.START, budget);
    boolean found = solution.winner(EmptinessGame.START) == Arena.EVEN;
    return new LiveCertificate(
        problem,
        found ? LiveVerdict.FOUND : LiveVerdict.NONE,
        new Witnesses(game, solution, budget).write(objective.greatestPriority() + 2));
  }
}

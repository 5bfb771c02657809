package org.tracecert.engines.live;

import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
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
    RoutineLayout layout = new RoutineLayout(problem.program(), budget);
    Stalls stalls = new Stalls(layout);
    LockNesting.explore(layout, budget, stalls::add);
    stalls.markKeepable(budget);
    ObjectiveAutomaton objective = new ObjectiveAutomaton(problem);
    GamePlace start =
        GamePlace.staying(
            layout.start(), new ProductState(LockColouring.blank(layout.start().width), 0, 0));
    for (Horizon horizon = Horizon.first(); ; horizon = horizon.wider()) {
      TreeAutomaton automaton = new TreeAutomaton(objective, horizon, budget);
      EmptinessGame game =
          new EmptinessGame(
              start, new AutomatonMoves(automaton, new ReturnSummaries(automaton, budget)), budget);
      Solution solution = LocalSolver.solve(game, EmptinessGame.START, budget);
      boolean found = solution.winner(EmptinessGame.START) == Arena.EVEN;
      if (found || !horizon.wasMet()) {
        LiveWitness witness =
            new StrategyWriter(game, solution, budget).write(objective.greatestPriority() + 2);
        return new LiveCertificate(problem, found ? LiveVerdict.FOUND : LiveVerdict.NONE, witness);
      }
    }
  }
}

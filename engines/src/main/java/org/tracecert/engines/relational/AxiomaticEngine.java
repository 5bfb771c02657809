package org.tracecert.engines.relational;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.engines.Budget;

/**
 * Finds the final states of a test under any model. It splits on sources, conditions and the
 * model's choices until bounds refute a case or it is one execution, and the tree of its splits is
 * the proof.
 */
public final class AxiomaticEngine {
  private AxiomaticEngine() {}

  /**
   * The certificate of a well-formed problem.
   *
   * @throws FaultyExecution if the model allows an execution with a fault
   * @throws LimitReached if the budget runs out, or a recursive definition has no limit
   */
  public static RelationalCertificate solve(RelationalProblem problem, Budget budget) {
    return solve(problem, budget, SearchTuning.USUAL);
  }

  static RelationalCertificate solve(
      RelationalProblem problem, Budget budget, SearchTuning tuning) {
    BoundsEvaluator bounds = start(problem, budget);
    BitSet leftOut = new BitSet();
    List<EventProgram.Exclusion> exclusions = problem.program().exclusions();
    for (int index = 0; index < exclusions.size(); index++) {
      EventProgram.Cause cause = exclusions.get(index).cause();
      leftOut.set(
          index,
          cause == EventProgram.Cause.REJECTED
              || (cause == EventProgram.Cause.LOOP
                  && LoopFeasibility.canHold(
                      exclusions.get(index).condition(), bounds.state, budget)));
    }
    OutcomeCounter outcomes = new OutcomeCounter(problem, bounds);
    RelationalWitness witness =
        new CaseSearch(problem, bounds, leftOut, outcomes::count, budget, tuning).run();
    return new RelationalCertificate(problem, outcomes.verdict(witness), witness);
  }

  /**
   * Shows each allowed execution that counts to the visitor, until that returns false. Executions
   * with a fault are passed over.
   */
  public static void forEachAllowed(
      RelationalProblem problem, Budget budget, Predicate<CompleteExecution> visitor) {
    BoundsEvaluator bounds = start(problem, budget);
    BitSet leftOut = new BitSet();
    leftOut.set(0, problem.program().exclusions().size());
    CompleteExecution execution = new CompleteExecution(bounds);
    new CaseSearch(
            problem, bounds, leftOut, () -> visitor.test(execution), budget, SearchTuning.USUAL)
        .run();
  }

  static BoundsEvaluator start(RelationalProblem problem, Budget budget) {
    SearchState state = new SearchState(new FlatProgram(problem.program()), new FactCodes(problem));
    return new BoundsEvaluator(problem.model(), state, budget);
  }
}

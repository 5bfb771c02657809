package org.tracecert.engines.explanation;

import java.time.Duration;
import java.util.List;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.ValueArithmetic;

/**
 * Why a model allows or forbids one outcome.
 *
 * @param allowed whether the proved result has the outcome
 * @param executions if so, one execution with it; if not, candidates with it. Those that pass most
 *     of the model's tests come first, and of these the ones with a short breach.
 * @param complete false if the search for them stopped at a limit
 */
public record ModelExplanation(
    boolean allowed, List<ExplainedExecution> executions, boolean complete) {
  private static final long MAX_TRIES = 2_000_000;
  private static final Duration MAX_TIME = Duration.ofSeconds(15);

  public static ModelExplanation of(
      RelationalProblem problem, RelationalVerdict verdict, Proposition outcome) {
    return of(problem, verdict, outcome, new Budget(MAX_TIME, MAX_TRIES));
  }

  /** With a budget for the search for executions. */
  public static ModelExplanation of(
      RelationalProblem problem, RelationalVerdict verdict, Proposition outcome, Budget budget) {
    boolean allowed =
        verdict.states().stream().anyMatch(state -> ValueArithmetic.satisfies(state, outcome));
    return new OutcomeSearch(problem, outcome, budget).explain(allowed);
  }
}

package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.Case.Cut;
import org.tracecert.certificates.litmus.Case.Filtered;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.LitmusWitness;
import org.tracecert.engines.Budget;

/** Finds the final states of a litmus test, and proves them. */
public final class LitmusEngine {

  private static final List<Case> CUT = List.of(new Cut());

  private final LitmusProblem problem;
  private final Budget budget;

  /** The states in herd7's order, with their indexes once all are found. */
  private final SortedMap<long[], Integer> states = new TreeMap<>(Arrays::compareUnsigned);

  private long positive;
  private long negative;

  private LitmusEngine(LitmusProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /**
   * The certificate of a well-formed test.
   *
   * @throws Refusal if an allowed execution mixes sizes or uses an address of no location
   * @throws LimitReached if the budget runs out or the test is too large
   */
  public static LitmusCertificate solve(LitmusProblem problem, Budget budget) {
    return new LitmusEngine(problem, budget).solve();
  }

  private LitmusCertificate solve() {
    List<NumberedAccesses> combinations = RouteCombinations.of(problem, budget);
    boolean loop = mayPassBound(combinations);
    List<List<Execution>> executions = new ArrayList<>();
    for (NumberedAccesses events : combinations) {
      executions.add(events.isCut() ? List.of() : explore(events));
    }
    int index = 0;
    for (Map.Entry<long[], Integer> state : states.entrySet()) {
      state.setValue(index++);
    }
    List<List<Case>> cases = new ArrayList<>();
    for (int i = 0; i < combinations.size(); i++) {
      NumberedAccesses events = combinations.get(i);
      List<Execution> found = executions.set(i, List.of());
      cases.add(
          loop && events.isCut()
              ? CUT
              : CaseSplitBuilder.prove(events, found, this::accept, budget));
    }
    LitmusVerdict verdict =
        new LitmusVerdict(new ArrayList<>(states.keySet()), positive, negative, isOk(), loop);
    return new LitmusCertificate(problem, verdict, new LitmusWitness(cases));
  }

  /** Like herd7, warns of a loop as soon as a candidate passes the bound, allowed or not. */
  private boolean mayPassBound(List<NumberedAccesses> combinations) {
    for (NumberedAccesses events : combinations) {
      if (events.isCut() && RouteFeasibility.holds(events, budget)) {
        return true;
      }
    }
    return false;
  }

  private List<Execution> explore(NumberedAccesses events) {
    List<Execution> executions = RouteExplorer.executions(events, budget);
    for (Execution execution : executions) {
      if (execution.state() != null) {
        states.put(execution.state(), 0);
      }
    }
    return executions;
  }

  private Case accept(Execution execution) {
    long[] state = execution.state();
    if (state == null) {
      return new Filtered();
    }
    if (Propositions.holds(problem.condition().proposition(), state)) {
      positive++;
    } else {
      negative++;
    }
    return new Allowed(Objects.requireNonNull(states.get(state)), execution.run());
  }

  private boolean isOk() {
    return problem.quantifier() == Quantifier.FORALL
        ? negative == 0
        : (positive > 0) == (problem.quantifier() == Quantifier.EXISTS);
  }
}

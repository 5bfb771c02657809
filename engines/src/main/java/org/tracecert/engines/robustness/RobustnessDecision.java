package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.multiheaded.Language;

/**
 * Decides robustness of one program under any set of added fences.
 *
 * <p>The first search settles nearly every program. The later ones are for locked sections that
 * access several addresses or never end. What no normal form settles is left to {@link
 * MachineExploration}.
 */
final class RobustnessDecision {
  /** Unbounded counters give endless states. This many fit into 2 GiB. */
  private static final long DEFAULT_MAX_STATES = 6_000_000;

  private final RobustnessProblem problem;
  private final Budget budget;
  private final List<ThreadFlow> flows;
  private final boolean oneAddress;
  private final List<SearchStrategy> strategies = new ArrayList<>();

  /** With {@code allThreads}, it skips the search in which only one thread delays stores. */
  RobustnessDecision(RobustnessProblem problem, boolean allThreads, Budget budget) {
    this.problem = problem;
    this.budget = budget.withDefaultMaxStates(DEFAULT_MAX_STATES);
    flows = ThreadFlow.of(problem.program());
    oneAddress = flows.stream().allMatch(ThreadFlow::locksOneAddress);
    if (!allThreads) {
      strategies.add(new SearchStrategy(NormalForm.ONE_THREAD, oneAddress));
    }
    strategies.add(new SearchStrategy(NormalForm.ALL_THREADS, true));
    strategies.add(new SearchStrategy(NormalForm.ALL_THREADS, false));
    strategies.add(new SearchStrategy(NormalForm.LOCKS_AS_FENCES, true));
  }

  Evidence with(Set<Place> fences) {
    for (SearchStrategy strategy : strategies) {
      Optional<? extends Evidence> evidence = attempt(strategy, fences);
      if (evidence.isPresent()) {
        return evidence.get();
      }
    }
    return MachineExploration.of(problem, fences, budget);
  }

  private Optional<? extends Evidence> attempt(SearchStrategy strategy, Set<Place> fences) {
    NormalFormProduct product = new NormalFormProduct(problem, flows, fences, strategy, budget);
    Language<PackedTuple, Step> language = explore(product);
    Optional<List<List<Step>>> word = language.parts();
    if (word.isPresent()) {
      return strategy.form() == NormalForm.LOCKS_AS_FENCES
          ? Optional.empty()
          : Computation.violation(problem.program(), Drains.expand(problem.program(), word.get()));
    }
    boolean proves =
        strategy.wholeSections()
            && (strategy.form() == NormalForm.ALL_THREADS || !product.metCycle());
    return proves ? Optional.of(product.closedSet(language.states())) : Optional.empty();
  }

  private Language<PackedTuple, Step> explore(NormalFormProduct product) {
    try {
      return new Language<>(product, budget);
    } catch (LimitReached limit) {
      boolean fromWhile = problem.program().source() != null;
      throw fromWhile && budget.exhausted()
          ? product.census(problem.program()).explain(limit)
          : limit;
    }
  }
}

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
import org.tracecert.engines.multiheaded.Language;

/**
 * Decides robustness of one program under any set of added fences.
 *
 * <p>The first search settles nearly every program. The later ones are for locked sections that
 * access several addresses or never end. What no normal form settles is left to {@link
 * Exploration}.
 */
final class Decision {
  /** Unbounded counters give endless states. This many fit into 2 GiB. */
  private static final long DEFAULT_MAX_STATES = 6_000_000;

  private final RobustnessProblem problem;
  private final Budget budget;
  private final List<Flow> flows;
  private final boolean oneAddress;
  private final List<Strategy> strategies = new ArrayList<>();

  /** With {@code allThreads}, it skips the search in which only one thread delays stores. */
  Decision(RobustnessProblem problem, boolean allThreads, Budget budget) {
    this.problem = problem;
    this.budget = budget.withDefaultMaxStates(DEFAULT_MAX_STATES);
    flows = problem.program().threads().stream().map(Flow::new).toList();
    oneAddress = flows.stream().allMatch(Flow::locksOneAddress);
    if (!allThreads) {
      strategies.add(new Strategy(NormalForm.ONE_THREAD, oneAddress));
    }
    strategies.add(new Strategy(NormalForm.ALL_THREADS, true));
    strategies.add(new Strategy(NormalForm.ALL_THREADS, false));
    strategies.add(new Strategy(NormalForm.LOCKS_AS_FENCES, true));
  }

  Evidence with(Set<Place> fences) {
    for (Strategy strategy : strategies) {
      Optional<? extends Evidence> evidence = attempt(strategy, fences);
      if (evidence.isPresent()) {
        return evidence.get();
      }
    }
    return Exploration.of(problem, fences, budget);
  }

  private Optional<? extends Evidence> attempt(Strategy strategy, Set<Place> fences) {
    Product product = new Product(problem, flows, fences, strategy, budget);
    Language<Tuple, Step> language = new Language<>(product, budget);
    Optional<List<List<Step>>> word = language.parts();
    if (word.isPresent()) {
      return strategy.form() == NormalForm.LOCKS_AS_FENCES
          ? Optional.empty()
          : new Computation(problem.program(), Drains.expand(problem.program(), word.get()))
              .violation();
    }
    boolean proves =
        strategy.wholeSections()
            && (strategy.form() == NormalForm.ALL_THREADS || !product.metCycle());
    return proves ? Optional.of(product.closedSet(language.states())) : Optional.empty();
  }
}

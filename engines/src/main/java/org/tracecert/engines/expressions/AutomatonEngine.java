package org.tracecert.engines.expressions;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Connected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.AutomatonCertificate.Scattered;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.certificates.expressions.AutomatonCertificate.Witness;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.kernel.expressions.Refined;

/** Builds an automaton for the language of an expression, up to reordering. */
public final class AutomatonEngine {
  /**
   * What the search has proved.
   *
   * @param limit why it stopped, if it did; the automaton then has only its start
   */
  public record Built(AutomatonCertificate certificate, Optional<String> limit) {}

  /** The ranks that are tried for an expression that is not star-connected. */
  public static final int HIGHEST_TRIED_RANK = 4;

  /** The search for the least uniform rank ends here. */
  public static final int HIGHEST_UNIFORM_RANK = 8;

  private static final int DEFAULT_MAX_STATES = 200_000;
  private static final long TICKS_FOR_DERIVATIVES = 100_000;
  private static final long TICKS_PER_TRIED_RANK = 400_000;
  private static final long TICKS_FOR_EXACTNESS = 5_000_000;

  private final Problem problem;
  private final Budget budget;
  private final BoundedEffort effort;
  private final RegexWorkspace workspace;
  private final StarSearch stars;
  private @Nullable UniformRank uniformRank;
  private @Nullable Scattered scattered;

  private AutomatonEngine(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget.withDefaultMaxStates(DEFAULT_MAX_STATES);
    this.effort = new BoundedEffort(budget);
    this.workspace = new RegexWorkspace(problem.alphabet(), problem.expression(), effort::tick);
    this.stars = StarSearch.of(workspace, budget);
  }

  /** With a rank, the truncated refined automaton. Otherwise an exact one. */
  public static Built solve(Problem problem, Budget budget) {
    AutomatonEngine engine = new AutomatonEngine(problem, budget);
    Integer rank = problem.rank();
    if (rank != null) {
      return engine.within(() -> engine.truncated(rank));
    }
    return engine.within(
        engine.stars.verdict() instanceof Connected ? engine::antimirov : engine::anyExact);
  }

  /**
   * The refined automaton of the least rank that can be proved exact. The problem has no rank, and
   * its expression no parallel composition.
   */
  public static Built leastRank(Problem problem, Budget budget) {
    AutomatonEngine engine = new AutomatonEngine(problem, budget);
    return engine.within(engine::leastExact);
  }

  /** What is known of the stars and the rank holds even if no automaton is found. */
  private Built within(Supplier<AutomatonCertificate> search) {
    RegexAutomaton start = new RegexAutomaton(List.of(List.of(workspace.expression())), List.of());
    try {
      return new Built(search.get(), Optional.empty());
    } catch (LimitReached e) {
      if (problem.rank() != null) {
        throw e;
      }
      return new Built(
          certificate(start, new TermTable(), false, null), Optional.of(e.getMessage()));
    }
  }

  private AutomatonCertificate leastExact() {
    RegexAutomaton lower = null;
    for (int rank = 0; rank <= HIGHEST_UNIFORM_RANK; rank++) {
      int tried = rank;
      RegexAutomaton machine =
          effort
              .attempt(TICKS_FOR_EXACTNESS, () -> Optional.of(refined(tried)))
              .orElseThrow(() -> noRankBelow(tried, ", whose automaton is too large"));
      if (lower != null) {
        raiseLowerBound(machine, lower, rank);
      }
      TermTable table = new TermTable();
      Optional<Subsets> proof = exactness(machine, table);
      if (proof.isPresent()) {
        uniformRank = new UniformRank(uniformRank == null ? 0 : uniformRank.atLeast(), rank);
        return certificate(machine, table, true, proof.get());
      }
      lower = machine;
    }
    throw noRankBelow(HIGHEST_UNIFORM_RANK + 1, "");
  }

  private static LimitReached noRankBelow(int rank, String why) {
    return new LimitReached("no uniform rank was proved below " + rank + why);
  }

  private void raiseLowerBound(RegexAutomaton machine, RegexAutomaton lower, int rank) {
    Optional<int[]> gap =
        effort.attempt(TICKS_FOR_EXACTNESS, () -> RankGap.word(machine, lower, effort::tick));
    if (gap.isPresent()) {
      MembershipCertificate member =
          MembershipEngine.solve(
              new MembershipCertificate.Problem(
                  problem.alphabet(), problem.expression(), gap.get()),
              budget);
      scattered = new Scattered(gap.get(), (Derivation) member.witness());
      uniformRank = new UniformRank(rank, null);
    }
  }

  private Optional<Subsets> exactness(RegexAutomaton machine, TermTable table) {
    return effort.attempt(
        TICKS_FOR_EXACTNESS, () -> AutomatonExactness.prove(workspace, machine, effort, table));
  }

  private AutomatonCertificate antimirov() {
    PrunedDerivatives successors = new PrunedDerivatives(workspace.reordering);
    RegexAutomaton machine =
        RegexAutomaton.explore(
            workspace.expression(),
            (state, a) -> successors.certified(state, a).stream().map(List::of).toList(),
            budget);
    return certificate(machine, new TermTable(), true, null);
  }

  private AutomatonCertificate truncated(int rank) {
    RegexAutomaton machine = refined(rank);
    TermTable table = new TermTable();
    Optional<Subsets> proof = exactness(machine, table);
    return certificate(machine, table, proof.isPresent(), proof.orElse(null));
  }

  /** Derivatives may still be finite, or the language may have a small uniform rank. */
  private AutomatonCertificate anyExact() {
    Optional<AutomatonCertificate> found =
        effort.attempt(TICKS_FOR_DERIVATIVES, () -> Optional.of(antimirov()));
    for (int rank = 1; found.isEmpty() && rank <= HIGHEST_TRIED_RANK; rank++) {
      int tried = rank;
      found = effort.attempt(TICKS_PER_TRIED_RANK, () -> exactAt(tried));
    }
    return found.orElseThrow(
        () ->
            new LimitReached(
                "no finite automaton was found, from the derivatives or at a rank up to "
                    + HIGHEST_TRIED_RANK
                    + "; --rank N builds an under-approximation"));
  }

  private Optional<AutomatonCertificate> exactAt(int rank) {
    RegexAutomaton machine = refined(rank);
    TermTable table = new TermTable();
    return AutomatonExactness.prove(workspace, machine, effort, table)
        .map(proof -> certificate(machine, table, true, proof));
  }

  private RegexAutomaton refined(int rank) {
    Refined refined = new Refined(workspace.reordering);
    return RegexAutomaton.explore(
        workspace.expression(), (state, a) -> refined.step(state, a, rank), budget);
  }

  private AutomatonCertificate certificate(
      RegexAutomaton machine, TermTable table, boolean exact, @Nullable Subsets subsets) {
    int[][] labels = table.rows(machine.states());
    int[][] transitions = machine.transitions().toArray(int[][]::new);
    return new AutomatonCertificate(
        problem,
        new Automaton(
            labels.length, machine.accepting(), transitions, exact, stars.verdict(), uniformRank),
        new Witness(
            table.nodes(),
            labels,
            subsets,
            stars.splits().isEmpty() ? null : stars.splits(),
            scattered));
  }
}

package org.tracecert.engines.expressions;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Problem;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.AutomatonCertificate.Witness;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.kernel.expressions.Connectedness;
import org.tracecert.kernel.expressions.Refined;

/** Builds an automaton for the language of an expression, up to reordering. */
public final class AutomatonEngine {
  /** A starred entry of the expression, and a word of its body that is not connected. */
  public record LooseStar(int entry, Connectedness.Disconnected word) {}

  /** The ranks that are tried for an expression that is not star-connected. */
  public static final int HIGHEST_TRIED_RANK = 4;

  private static final int DEFAULT_MAX_STATES = 200_000;
  private static final long TICKS_FOR_DERIVATIVES = 100_000;
  private static final long TICKS_PER_TRIED_RANK = 400_000;
  private static final long TICKS_FOR_EXACTNESS = 5_000_000;

  private final Problem problem;
  private final Budget budget;
  private final BoundedEffort effort;
  private final RegexWorkspace workspace;

  private AutomatonEngine(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.effort = new BoundedEffort(budget);
    this.workspace = new RegexWorkspace(problem.alphabet(), problem.expression(), effort::tick);
  }

  /**
   * With a rank, the truncated refined automaton. Otherwise an exact one.
   *
   * @throws LimitReached if none is found
   */
  public static AutomatonCertificate solve(Problem problem, Budget budget) {
    AutomatonEngine engine =
        new AutomatonEngine(problem, budget.withDefaultMaxStates(DEFAULT_MAX_STATES));
    if (problem.rank() != null) {
      return engine.truncated(problem.rank());
    }
    return engine.looseStar().isEmpty() ? engine.antimirov() : engine.anyExact();
  }

  /** The first star that keeps the expression from being star-connected (Definition 2.9). */
  public static Optional<LooseStar> looseStar(Problem problem, Budget budget) {
    return new AutomatonEngine(problem, budget).looseStar();
  }

  private Optional<LooseStar> looseStar() {
    for (int entry = 0; entry < workspace.syntax.size(); entry++) {
      Node node = workspace.syntax.get(entry);
      if (node.op() == Node.Operator.STAR) {
        Optional<Connectedness.Disconnected> word =
            Connectedness.counterexample(
                workspace.entries[node.of()[0]], workspace.relation, budget::tick);
        if (word.isPresent()) {
          return Optional.of(new LooseStar(entry, word.get()));
        }
      }
    }
    return Optional.empty();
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
    Optional<Subsets> proof =
        effort.attempt(
            TICKS_FOR_EXACTNESS, () -> AutomatonExactness.prove(workspace, machine, effort, table));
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
        new Automaton(labels.length, machine.accepting(), transitions, exact),
        new Witness(table.nodes(), labels, subsets));
  }
}

package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.expressions.Expr;

/** Decides whether a word is in the language of an expression, up to reordering. */
public final class MembershipEngine {
  private static final int FREE_RETREATS = 1000;

  private MembershipEngine() {}

  /**
   * One path often finds a member where the sets of all derivatives would be large, so a short
   * search goes first.
   */
  public static MembershipCertificate solve(Problem problem, Budget budget) {
    int[] word = problem.word();
    Workspace workspace = new Workspace(problem.alphabet(), problem.expression(), budget::tick);
    Successors successors = new Successors(workspace.reordering);
    Acceptance acceptance = new Acceptance(workspace, successors, word, budget);
    Replay replay = new Replay(workspace, successors, acceptance);
    Optional<Derivation> derivation =
        replay.derivation(word, FREE_RETREATS + word.length / 4, budget);
    if (derivation.isEmpty()) {
      Optional<ClosedSets> refutation = refute(workspace.expression(), word, successors, budget);
      if (refutation.isPresent()) {
        return new MembershipCertificate(problem, Verdict.NON_MEMBER, refutation.get());
      }
      derivation = replay.derivation(word, Long.MAX_VALUE, budget);
    }
    return new MembershipCertificate(problem, Verdict.MEMBER, derivation.orElseThrow());
  }

  /** Builds as much of the deterministic automaton as the word visits. */
  private static Optional<ClosedSets> refute(
      Expr start, int[] word, Successors successors, Budget budget) {
    Numbering<List<Expr>> sets = new Numbering<>(budget::visit);
    Long2IntMap known = new Long2IntOpenHashMap();
    List<int[]> steps = new ArrayList<>();
    int at = sets.number(start.isZero() ? List.of() : List.of(start));
    for (int i = 0; i < word.length && !sets.get(at).isEmpty(); i++) {
      budget.tick();
      long key = (long) at << 32 | word[i];
      int next = known.getOrDefault(key, -1);
      if (next < 0) {
        next = sets.number(successors.certified(sets.get(at), word[i]));
        known.put(key, next);
        steps.add(new int[] {at, word[i], next});
      }
      at = next;
    }
    if (sets.get(at).stream().anyMatch(Expr::nullable)) {
      return Optional.empty();
    }
    TermTable table = new TermTable();
    int[][] rows = table.rows(sets.all());
    return Optional.of(new ClosedSets(table.nodes(), rows, steps.toArray(int[][]::new)));
  }
}

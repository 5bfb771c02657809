package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.Acceptance.Status;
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
    Acceptance acceptance = new Acceptance(successors, word, budget);
    Expr start = workspace.expression();
    if (acceptance.search(start, 0, FREE_RETREATS + word.length / 4) != Status.ACCEPTS) {
      Optional<ClosedSets> refutation = refute(start, word, successors, budget);
      if (refutation.isPresent()) {
        return new MembershipCertificate(problem, Verdict.NON_MEMBER, refutation.get());
      }
      acceptance.search(start, 0, Long.MAX_VALUE);
    }
    return new MembershipCertificate(
        problem,
        Verdict.MEMBER,
        new Replay(workspace, successors, acceptance).derivation(word, budget));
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

package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.certificates.expressions.MembershipCertificate.Witness;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Expr;

/** Decides whether a word is in the language of an expression, up to reordering. */
public final class MembershipEngine {
  private static final int FREE_RETREATS = 1000;

  /** Sets are few and small while their squared sizes, over all steps, stay within this. */
  private static final long SMALL_SETS = 5000;

  private static final long LARGER_SETS = 100_000;

  /** Trying one looser expression costs about as much as seeking the sources of so many letters. */
  private static final int LETTERS_PER_GUESS = 2000;

  private MembershipEngine() {}

  public static MembershipCertificate solve(Problem problem, Budget budget) {
    Witness witness =
        problem.alphabet().dependsOnContext()
            ? ContextMembership.witness(problem, budget)
            : underFixedRelation(problem, budget);
    Verdict verdict = witness instanceof Derivation ? Verdict.MEMBER : Verdict.NON_MEMBER;
    return new MembershipCertificate(problem, verdict, witness);
  }

  /**
   * Most members can be put back into the expression's order without any set of reordering
   * derivatives, so that search goes first. Then the two sides take turns, with more effort each
   * time.
   */
  private static Witness underFixedRelation(Problem problem, Budget budget) {
    int[] word = problem.word();
    RegexWorkspace workspace =
        new RegexWorkspace(problem.alphabet(), problem.expression(), budget::tick);
    PrunedDerivatives successors = new PrunedDerivatives(workspace.reordering);
    WordAcceptance acceptance = new WordAcceptance(workspace, successors, word, budget);
    DerivationFinder replay = new DerivationFinder(workspace, successors, acceptance);
    return Optional.<Witness>empty()
        .or(() -> SourceSearch.derivation(workspace, word, budget))
        .or(() -> smallWitness(problem, workspace, successors, budget))
        .or(() -> replay.derivation(word, FREE_RETREATS + word.length / 4, budget))
        .or(() -> closedSets(workspace.expression(), word, successors, Long.MAX_VALUE, budget))
        .or(() -> replay.derivation(word, Long.MAX_VALUE, budget))
        .orElseThrow();
  }

  /**
   * The expression's own derivatives show best where the word fails. If they are many, those of a
   * looser expression may do, since closed sets need only cover them. A search for sources tells
   * which rounds to keep, but on a long word a few guesses are cheaper. The search's own proof
   * comes last, since only the checker can judge that.
   */
  private static Optional<Witness> smallWitness(
      Problem problem, RegexWorkspace workspace, PrunedDerivatives successors, Budget budget) {
    Expr start = workspace.expression();
    Function<Expr, Optional<ClosedSets>> refute =
        e -> closedSets(e, problem.word(), successors, SMALL_SETS, budget);
    Optional<ClosedSets> quick =
        refute
            .apply(start)
            .or(
                () ->
                    new Loosening(workspace.reordering, start)
                        .candidates(a -> true)
                        .limit(problem.word().length / LETTERS_PER_GUESS)
                        .map(refute)
                        .flatMap(Optional::stream)
                        .findFirst());
    if (quick.isPresent()) {
      return Optional.of(quick.get());
    }
    Optional<Witness> bySources = ContextMembership.attempt(problem, budget);
    if (bySources.orElse(null) instanceof Derivation) {
      return bySources;
    }
    IntSet blamed =
        bySources.map(proof -> new IntOpenHashSet(((SourcePrefixes) proof).kept())).orElse(null);
    return new Loosening(workspace.reordering, start)
        .candidates(a -> blamed == null || blamed.contains(a))
        .map(refute)
        .<Witness>flatMap(Optional::stream)
        .findFirst()
        .or(
            () ->
                bySources.flatMap(
                    proof -> closedSets(start, problem.word(), successors, LARGER_SETS, budget)))
        .or(() -> bySources);
  }

  /**
   * Builds as much of the deterministic automaton as the word visits. Empty if it accepts the word,
   * or its sets outgrow the allowance.
   */
  private static Optional<ClosedSets> closedSets(
      Expr start, int[] word, PrunedDerivatives successors, long allowance, Budget budget) {
    long left = allowance;
    Numbering<List<Expr>> sets = new Numbering<>(budget::visit);
    Long2IntMap known = new Long2IntOpenHashMap();
    List<int[]> steps = new ArrayList<>();
    int at = sets.of(start.isZero() ? List.of() : List.of(start));
    for (int i = 0; i < word.length && !sets.get(at).isEmpty(); i++) {
      budget.tick();
      long key = (long) at << 32 | word[i];
      int next = known.getOrDefault(key, -1);
      if (next < 0) {
        long size = sets.get(at).size();
        left -= size * size;
        if (left < 0) {
          return Optional.empty();
        }
        next = sets.of(successors.certified(sets.get(at), word[i]));
        known.put(key, next);
        steps.add(new int[] {at, word[i], next});
      }
      at = next;
    }
    if (sets.get(at).stream().anyMatch(Expr::nullable)) {
      return Optional.empty();
    }
    TermTable table = new TermTable();
    int[][] rows = table.rows(sets.values());
    return Optional.of(new ClosedSets(table.nodes(), rows, steps.toArray(int[][]::new)));
  }
}

package org.tracecert.engines.equivalence;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.Reordering;

/** Compares two words under a {@code .rel} relation. */
final class WordComparison {
  private final CoherentTable table;
  private final List<Integer> left;
  private final List<Integer> right;
  private final Budget budget;

  WordComparison(EquivalenceProblem.Words problem, Budget budget) {
    this.budget = budget;
    table = new CoherentTable(problem.relation(), budget);
    left = table.numbered(problem.left());
    right = table.numbered(problem.right());
  }

  Witness compare() {
    Lanes occurrences = new Lanes(left.size(), table.automaton.letters(), left::get);
    int[] order = new int[right.size()];
    for (int there = 0; there < order.length; there++) {
      order[there] = occurrences.take(right.get(there));
      if (order[there] < 0) {
        return new Surplus(Side.RIGHT, there);
      }
    }
    if (left.size() > right.size()) {
      return new Surplus(Side.LEFT, occurrences.firstLeft());
    }
    Matching matching = new Matching(order);
    if (table.isFixed()) {
      Witness witness = matching.against(new WordPrecedence(table.automaton, left, budget));
      return witness instanceof Conflict conflict ? difference(conflict, 0) : witness;
    }
    return Reordering.firstBlocked(table, left, order)
        .map(
            blocked ->
                difference(
                    matching.conflict(blocked.obstacle(), blocked.mover()), blocked.context()))
        .orElseGet(matching::rewrite);
  }

  /** Two events in opposite orders are proof enough if no context makes them independent. */
  private Witness difference(Conflict conflict, int context) {
    Integer a = left.get(conflict.first().left());
    Integer b = left.get(conflict.second().left());
    if (IntStream.range(0, table.automaton.contexts()).noneMatch(q -> table.independent(q, a, b))) {
      return conflict;
    }
    return new NormalForms(table.classes, toLex(left), toLex(right), conflict, context);
  }

  private Moves toLex(List<Integer> word) {
    return Matching.moves(table.normalize(NormalFormProblem.Form.LEX, word).rewrite());
  }
}

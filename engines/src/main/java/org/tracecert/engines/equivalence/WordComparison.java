package org.tracecert.engines.equivalence;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.Comparison;
import org.tracecert.kernel.traces.Matching;
import org.tracecert.kernel.traces.WordPair;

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
    WordPair words = new NumberedWordPair(left, right, table.automaton.letters());
    Comparison result =
        table.isFixed()
            ? Matching.alongGraph(words, table.graph(left), budget::tick)
            : Matching.swapBySwap(words, table, left, budget::tick);
    if (result instanceof Comparison.CrossingInContext blocked) {
      return difference(TraceWitnesses.conflict(blocked.crossing()), blocked.context());
    }
    // A fixed relation may still list contexts that no word reaches.
    return result instanceof Comparison.Crossing crossing
        ? difference(TraceWitnesses.conflict(crossing), table.start())
        : TraceWitnesses.of(result);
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
    return TraceWitnesses.moves(table.normalize(NormalFormProblem.Form.LEX, word).rewrite());
  }
}

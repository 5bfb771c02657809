package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CaseNode.ByLemma;
import org.tracecert.certificates.relational.CaseNode.Forbidden;
import org.tracecert.certificates.relational.CaseNode.NoChoice;
import org.tracecert.certificates.relational.CaseNode.Refutation;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.engines.Budget;

/**
 * Finds the facts that a refuted subtree needs, and keeps the subtree as a lemma if they are few. A
 * leaf needs the facts behind its cycle or contradiction. A split needs what its cases do, less
 * what it assumed itself.
 */
final class Learner {
  /** A longer lemma seldom applies again. */
  private static final int MAX_FACTS = 20;

  private final CatModel model;
  private final BoundsEvaluator bounds;
  private final SearchState state;
  private final LemmaStore lemmas;
  private final WitnessRecorder recorder;
  private final Reasons reasons;
  private final ConflictAnalysis analysis;

  Learner(
      CatModel model,
      BoundsEvaluator bounds,
      LemmaStore lemmas,
      WitnessRecorder recorder,
      Budget budget) {
    this.model = model;
    this.bounds = bounds;
    this.state = bounds.state;
    this.lemmas = lemmas;
    this.recorder = recorder;
    SearchState start = new SearchState(state.program, state.codes);
    this.reasons = new Reasons(state, start);
    this.analysis =
        new ConflictAnalysis(bounds, new BoundsEvaluator(model, start, budget), reasons);
  }

  /** Closes the case by this leaf, and gives the facts that it needs if they can be found. */
  int @Nullable [] refute(Refutation refutation) {
    long start = recorder.length();
    recorder.add(refutation);
    int[] facts;
    if (refutation instanceof Forbidden forbidden) {
      Axiom axiom = model.axioms().get(forbidden.axiom());
      facts = analysis.ofAxiom(axiom, bounds.term(axiom.term()));
    } else if (refutation instanceof NoChoice impossible) {
      facts = analysis.ofChoice(bounds.term(impossible.choice()));
    } else {
      return reasons.ofContradiction();
    }
    return facts == null ? null : close(facts, start);
  }

  /**
   * Restates what a case needs in terms of its assumption, which was made at the mark. Only in that
   * form is a contradiction worth a lemma, since it then bans the assumption.
   */
  int[] closeCase(int[] facts, int assumption, int mark, long start) {
    int[] traced = reasons.tracedBack(facts, assumption, mark);
    return state.isContradicted() ? close(traced, start) : traced;
  }

  /** The facts of both, less the assumption. */
  int[] join(int[] facts, int[] more, int assumption) {
    reasons.clear();
    reasons.addAll(facts, NONE);
    reasons.addAll(more, assumption);
    return reasons.toArray();
  }

  /** A split on a source also needs the read to happen, and the reasons against other writes. */
  int[] closeSource(int read, List<Integer> writes, int[] facts, long start) {
    reasons.clear();
    reasons.addAll(facts, NONE);
    reasons.addTruth(state.program.guard[read]);
    for (int write : state.program.candidates[read]) {
      int source = state.codes.reads(read, write);
      if (!state.mayRead(read, write)) {
        reasons.addMismatch(read, write);
      } else if (!writes.contains(write)) {
        reasons.addAll(lemmas.facts(lemmas.banning(source)), source);
      }
    }
    return close(reasons.toArray(), start);
  }

  /** A split on an order also needs the order to relate the two events. */
  int @Nullable [] closePair(OpenChoices.Finding pair, int[] facts, long start) {
    reasons.clear();
    reasons.addAll(facts, NONE);
    boolean found =
        pair.choice().kind != FoldedTerm.Kind.ORDER
            || analysis.addOrdered(pair.choice(), pair.from(), pair.to());
    return found ? close(reasons.toArray(), start) : null;
  }

  /** The subtree from this position on refutes these facts. */
  int[] close(int[] facts, long start) {
    if (facts.length <= MAX_FACTS) {
      recorder.add(new ByLemma(lemmas.add(facts, recorder.take(start))));
    }
    return facts;
  }
}

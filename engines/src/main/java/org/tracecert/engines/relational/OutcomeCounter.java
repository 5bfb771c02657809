package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.RelationalWitness;

/** Gathers the final states and the flags of the allowed executions into a verdict. */
final class OutcomeCounter {
  private final RelationalProblem problem;
  private final BoundsEvaluator bounds;
  private final int[] observed;
  private final long[] state;

  /** In herd7's order, each with the number of its executions. */
  private final SortedMap<long[], long[]> states = new TreeMap<>(Arrays::compareUnsigned);

  private final List<Axiom> unraised = new ArrayList<>();
  private final SortedSet<String> flags = new TreeSet<>();

  OutcomeCounter(RelationalProblem problem, BoundsEvaluator bounds) {
    this.problem = problem;
    this.bounds = bounds;
    this.observed = new int[problem.observed().size()];
    this.state = new long[observed.length];
    Arrays.setAll(observed, place -> problem.observed().get(place).value());
    for (Axiom axiom : problem.model().axioms()) {
      boolean raisedIfEmpty = axiom.negated() != (axiom.role() == Axiom.Role.FLAG);
      if (axiom.role() != Axiom.Role.REQUIRED
          && (raisedIfEmpty || !bounds.term(axiom.term()).isEmpty())) {
        unraised.add(axiom);
      }
    }
  }

  /** Counts the complete execution that the search stands at, and always asks for more. */
  boolean count() {
    for (int place = 0; place < observed.length; place++) {
      state[place] = bounds.state.value[observed[place]];
    }
    long[] count = states.get(state);
    if (count == null) {
      states.put(Arrays.copyOf(state, state.length), new long[] {1});
    } else {
      count[0]++;
    }
    for (int i = unraised.size() - 1; i >= 0; i--) {
      Axiom axiom = unraised.get(i);
      boolean flag = axiom.role() == Axiom.Role.FLAG;
      if (bounds.surely(axiom, bounds.term(axiom.term()), flag)) {
        flags.add(flag ? axiom.name() : Axiom.UNDEFINED);
        unraised.remove(i);
      }
    }
    return true;
  }

  RelationalVerdict verdict(RelationalWitness witness) {
    long positive = 0;
    long negative = 0;
    for (Map.Entry<long[], long[]> entry : states.entrySet()) {
      if (ValueArithmetic.satisfies(entry.getKey(), problem.proposition())) {
        positive += entry.getValue()[0];
      } else {
        negative += entry.getValue()[0];
      }
    }
    SortedSet<Integer> leftOut = new TreeSet<>();
    boolean circular = false;
    for (CaseNode node : witness.nodes()) {
      circular |= node instanceof CaseNode.Circular;
      if (node instanceof CaseNode.Excluded leaf
          && problem.program().exclusions().get(leaf.exclusion()).cause() != Cause.REJECTED) {
        leftOut.add(leaf.exclusion());
      }
    }
    boolean ok =
        problem.quantifier() == Quantifier.FORALL
            ? negative == 0
            : (positive > 0) == (problem.quantifier() == Quantifier.EXISTS);
    return new RelationalVerdict(
        new ArrayList<>(states.keySet()),
        positive,
        negative,
        ok,
        List.copyOf(flags),
        List.copyOf(leftOut),
        circular);
  }
}

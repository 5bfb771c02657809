package org.tracecert.engines.equivalence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.Coherence;
import org.tracecert.kernel.traces.ContextAutomaton;
import org.tracecert.kernel.traces.DependenceGraph;
import org.tracecert.kernel.traces.GraphForms;
import org.tracecert.kernel.traces.Independence;
import org.tracecert.kernel.traces.InsertionForms;
import org.tracecert.kernel.traces.Normalized;
import org.tracecert.kernel.traces.WordGraph;

/** A {@code .rel} relation that is consistent and coherent, with the work on it counted. */
final class CoherentTable implements Independence<Integer, Integer> {
  final ContextAutomaton automaton;
  final int[] classes;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Budget budget;

  CoherentTable(Relation relation, Budget budget) {
    this.budget = budget;
    automaton = new ContextAutomaton(relation.next(), relation.swaps());
    if (!(Coherence.decide(automaton, budget::tick) instanceof Coherence.Coherent coherent)) {
      throw new IncoherentRelation();
    }
    classes = coherent.classes();
    relation.letters().forEach(letter -> numbers.put(letter, numbers.size()));
  }

  /** Whether every context that can be reached has the same independent pairs. */
  boolean isFixed() {
    return Arrays.stream(classes).allMatch(number -> number <= 0);
  }

  List<Integer> numbered(List<String> word) {
    return word.stream().map(letter -> Objects.requireNonNull(numbers.get(letter))).toList();
  }

  Normalized normalize(NormalFormProblem.Form form, List<Integer> word) {
    boolean foata = form == NormalFormProblem.Form.FOATA;
    if (!isFixed()) {
      return foata ? InsertionForms.foata(this, word) : InsertionForms.lex(this, word);
    }
    return foata ? GraphForms.foata(graph(word)) : GraphForms.lex(graph(word));
  }

  /** Only for a relation that {@link #isFixed}. */
  DependenceGraph graph(List<Integer> word) {
    return new WordGraph(automaton, word, budget::tick);
  }

  @Override
  public Integer start() {
    return automaton.start();
  }

  @Override
  public Integer after(Integer context, Integer letter) {
    return automaton.after(context, letter);
  }

  @Override
  public boolean independent(Integer context, Integer a, Integer b) {
    budget.tick();
    return automaton.independent(context, a, b);
  }

  @Override
  public int compare(Integer a, Integer b) {
    return automaton.compare(a, b);
  }
}

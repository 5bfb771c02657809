package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Refined;

/** An automaton whose states are lists of expressions. A transition is {from, letter, to}. */
record RegexAutomaton(List<List<Expr>> states, List<int[]> transitions) {

  /** The states that {@code step} reaches from the expression. */
  static RegexAutomaton explore(
      Expr start, BiFunction<List<Expr>, Integer, Collection<List<Expr>>> step, Budget budget) {
    Numbering<List<Expr>> states = new Numbering<>(budget::visit);
    List<int[]> transitions = new ArrayList<>();
    int[] letters = start.letters().toArray();
    states.of(List.of(start));
    for (int q = 0; q < states.size(); q++) {
      for (int a : letters) {
        for (List<Expr> next : step.apply(states.get(q), a)) {
          transitions.add(new int[] {q, a, states.of(next)});
        }
      }
    }
    return new RegexAutomaton(states.values(), transitions);
  }

  boolean accepts(int state) {
    return Refined.accepts(states.get(state));
  }

  int[] accepting() {
    return IntStream.range(0, states.size()).filter(this::accepts).toArray();
  }

  /** For each state, the transitions that leave it and can still reach an accepting state. */
  List<List<int[]>> useful() {
    List<List<int[]>> entering = emptyRows();
    transitions.forEach(transition -> entering.get(transition[2]).add(transition));
    Numbering<Integer> live = new Numbering<>();
    Arrays.stream(accepting()).forEach(live::of);
    List<List<int[]>> leaving = emptyRows();
    for (int i = 0; i < live.size(); i++) {
      for (int[] transition : entering.get(live.get(i))) {
        live.of(transition[0]);
        leaving.get(transition[0]).add(transition);
      }
    }
    return leaving;
  }

  private List<List<int[]>> emptyRows() {
    return Stream.<List<int[]>>generate(ArrayList::new).limit(states.size()).toList();
  }
}

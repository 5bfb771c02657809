package org.tracecert.engines.multiheaded;

import java.util.List;
import java.util.stream.IntStream;

/** A nondeterministic finite automaton. */
public interface FiniteAutomaton<Q, L> {

  List<Q> states();

  Q initial();

  List<Q> next(Q state, L letter);

  boolean accepts(Q state);

  /** The automaton of just this word. */
  static <L> FiniteAutomaton<Integer, L> of(List<L> word) {
    return new FiniteAutomaton<>() {
      @Override
      public List<Integer> states() {
        return IntStream.rangeClosed(0, word.size()).boxed().toList();
      }

      @Override
      public Integer initial() {
        return 0;
      }

      @Override
      public List<Integer> next(Integer read, L letter) {
        return read < word.size() && word.get(read).equals(letter) ? List.of(read + 1) : List.of();
      }

      @Override
      public boolean accepts(Integer read) {
        return read == word.size();
      }
    };
  }
}

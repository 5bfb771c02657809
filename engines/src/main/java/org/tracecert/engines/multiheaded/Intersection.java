package org.tracecert.engines.multiheaded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The words that a multi-headed and a finite automaton share. It guesses the state in which the
 * finite one starts each part, runs a copy of it per head, and accepts if the parts join up.
 */
public record Intersection<S, Q, L>(MultiHeadedAutomaton<S, L> writer, FiniteAutomaton<Q, L> reader)
    implements MultiHeadedAutomaton<Intersection.State<S, Q>, L> {

  /** The writer's state, and for each head where its copy of the reader started and now is. */
  public record State<S, Q>(S state, List<Q> guessed, List<Q> current) {}

  @Override
  public int heads() {
    return writer.heads();
  }

  @Override
  public List<State<S, Q>> initial() {
    List<List<Q>> guesses = List.of(Collections.nCopies(heads(), reader.initial()));
    for (int head = 1; head < heads(); head++) {
      guesses = branch(guesses, head, unused -> reader.states());
    }
    List<State<S, Q>> initial = new ArrayList<>();
    for (S state : writer.initial()) {
      guesses.forEach(guess -> initial.add(new State<>(state, guess, guess)));
    }
    return initial;
  }

  @Override
  public List<Move<State<S, Q>, L>> moves(State<S, Q> from) {
    List<Move<State<S, Q>, L>> moves = new ArrayList<>();
    for (Move<S, L> move : writer.moves(from.state())) {
      List<List<Q>> copies = List.of(from.current());
      for (Output<L> output : move.outputs()) {
        copies = branch(copies, output.head(), state -> reader.next(state, output.letter()));
      }
      for (List<Q> current : copies) {
        moves.add(new Move<>(move.outputs(), new State<>(move.target(), from.guessed(), current)));
      }
    }
    return moves;
  }

  @Override
  public boolean accepts(State<S, Q> state) {
    int last = heads() - 1;
    return writer.accepts(state.state())
        && state.current().subList(0, last).equals(state.guessed().subList(1, heads()))
        && reader.accepts(state.current().get(last));
  }

  /** Each tuple, with each choice for one head's entry. */
  private List<List<Q>> branch(List<List<Q>> tuples, int head, Function<Q, List<Q>> choices) {
    List<List<Q>> result = new ArrayList<>();
    for (List<Q> tuple : tuples) {
      for (Q choice : choices.apply(tuple.get(head))) {
        List<Q> changed = new ArrayList<>(tuple);
        changed.set(head, choice);
        result.add(changed);
      }
    }
    return result;
  }
}

package org.tracecert.engines.multiheaded;

import java.util.List;

/**
 * An automaton that writes the parts of a word side by side, each with its own head. The word of a
 * run is what head 0 wrote, then what head 1 wrote, and so on. States are made on demand and are
 * compared with {@code equals}.
 */
public interface MultiHeadedAutomaton<S, L> {

  /** A letter that a head writes. */
  record Output<L>(int head, L letter) {}

  /** A move that writes any number of letters. */
  record Move<S, L>(List<Output<L>> outputs, S target) {}

  int heads();

  List<S> initial();

  /** The moves from a state, in the same order at every call. */
  List<Move<S, L>> moves(S state);

  /** Where those moves lead, for an automaton that can say so without writing their letters. */
  default List<S> targets(S state) {
    return moves(state).stream().map(Move::target).toList();
  }

  boolean accepts(S state);
}

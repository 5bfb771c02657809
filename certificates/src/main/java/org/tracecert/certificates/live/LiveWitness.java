package org.tracecert.certificates.live;

import java.util.List;

/**
 * A winning strategy in the emptiness game of the tree automaton. Automaton builds a run tree, and
 * Pathfinder picks a path through it. In both kinds the first position is the start.
 */
public sealed interface LiveWitness {

  /** The table that positions refer to for their code. */
  List<Routine> routines();

  /** The table that positions, goals and summaries refer to for their states. */
  List<State> states();

  /** Automaton's strategy: a run tree, with equal subtrees folded into one. */
  record RunTree(List<Routine> routines, List<State> states, List<Node> nodes)
      implements LiveWitness {}

  /**
   * Pathfinder's strategy: whatever Automaton does at one of the positions, go to a child that is
   * among the positions and whose ranks are in order.
   */
  record Strategy(
      List<Routine> routines,
      List<State> states,
      List<Summary> summaries,
      List<GamePosition> positions)
      implements LiveWitness {}

  /**
   * A node of a run tree.
   *
   * @param move which of the moves at the position's point is taken, or {@link #LEAF}
   * @param children for a spawn, the parent and the new process; for a call that returns, the
   *     procedure's entry and the point after the call
   */
  record Node(GamePosition position, int move, List<Integer> children) {
    /** The process ends, waits for ever, or returns from a procedure. */
    public static final int LEAF = -1;
  }

  /** The states in which a procedure can return when it is entered in the state {@code entry}. */
  record Summary(int routine, int entry, List<Integer> exits) {}
}

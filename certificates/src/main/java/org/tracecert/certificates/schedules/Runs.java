package org.tracecert.certificates.schedules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finite description of all runs, up to equivalence. */
public sealed interface Runs {
  /**
   * For a program without loops: an automaton over bursts that accepts a run of each class. Each
   * component has a row for each state, and state 0 is the start.
   *
   * @param transitions a burst and its target, then the next burst and its target, and so on
   * @param idle the threads that are followed from the state, but have no transition
   * @param squares two bursts that commute and the state after both, then the next two, and so on
   */
  record NormalForms(int[][] transitions, int[][] idle, int[][] squares) implements Runs {}

  /** From earlier releases, without loops or forks: the classes of each way through the choices. */
  record Classes(List<Branch> branches) implements Runs {}

  /** From earlier releases, where a thread forks: all actions of one run per class. */
  record Forks(int[][] representatives) implements Runs {}

  /**
   * For a program whose threads are each one loop without choices.
   *
   * @param matrices each has a row per hole, in which bit j says that thread j enters last
   * @param shadows the states; each lists walls as (hole, thread, bits of the opened directions)
   * @param splits for each state, the case split that finds its maximal alive matrices
   * @param transitions as (source, direction, matrix, target)
   * @param deterministic the subset automaton, over (direction, matrix)
   * @param components for each matrix, the least matrix that is connected to it
   * @param reduced the minimal automaton over (direction, component)
   * @param intervals for each state of {@code reduced}, bounds on each variable
   */
  record Shadows(
      List<Hole> holes,
      int[][] matrices,
      List<int[][]> shadows,
      List<int[][]> splits,
      int[][] transitions,
      Automaton deterministic,
      int[] components,
      Automaton reduced,
      @Nullable List<List<Interval>> intervals)
      implements Runs {}

  /**
   * For any other looping program: the positions that it reaches when releases are never put off.
   *
   * @param positions the states, with the start first
   * @param transitions as (source, action, target)
   */
  record Positions(int[][] positions, int[][] transitions) implements Runs {}
}

package org.tracecert.certificates.schedules;

/** Why the verdict lists exactly the reachable deadlocks. */
public sealed interface DeadlockProof {
  /** There are none: threads take resources in increasing rank, and end holding nothing. */
  record Ranked(int[] ranks) implements DeadlockProof {}

  /**
   * A run to each deadlock, and a closed set of positions that has no other.
   *
   * @param movers for each position, the threads whose actions are followed from it
   */
  record Explored(int[][] runs, int[][] positions, int[][] movers) implements DeadlockProof {}
}

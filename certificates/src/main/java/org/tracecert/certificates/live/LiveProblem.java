package org.tracecert.certificates.live;

import org.tracecert.certificates.locks.LockProgram;

/**
 * Is there a strongly fair run of the program that meets the objective?
 *
 * @param finite whether only runs with finitely many spawns count
 */
public record LiveProblem(LockProgram program, Objective objective, boolean finite) {

  /** The most locks that a process may see: the global ones and its parameters. */
  public static final int MAX_SLOTS = 1_000;

  /**
   * The limit on each of: points and passed slots in the control graph, pairs of a point and a
   * stack of held locks, and colourings that one spawn can guess.
   */
  public static final int MAX_SIZE = 2_000_000;
}

package org.tracecert.certificates.live;

import org.tracecert.certificates.locks.LockProgram;

/**
 * Is there a strongly fair run of the program that meets the objective?
 *
 * @param finite whether only runs with finitely many spawns count
 */
public record LiveProblem(LockProgram program, Objective objective, boolean finite) {

  /** The most locks that a process may see, global or not, and that a procedure may be given. */
  public static final int MAX_SLOTS = 1_000;

  /**
   * The limit on the size of the control graph, and on that of the pairs of a point and a stack of
   * held locks. A point counts once for each move, or once if it has none; so does each lock that
   * is passed on or held.
   */
  public static final int MAX_SIZE = 2_000_000;
}

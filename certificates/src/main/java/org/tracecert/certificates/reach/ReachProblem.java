package org.tracecert.certificates.reach;

import org.tracecert.certificates.locks.LockProgram;

/** Can two threads of a program be at these two labels at once? */
public record ReachProblem(LockProgram program, Location first, Location second) {
  /** The most locks that a thread may hold at once. */
  public static final int MAX_HELD = 1_000;
}

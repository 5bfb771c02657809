package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntList;
import org.tracecert.engines.locks.LockControlFlow;

/** An action of a routine, with its names resolved. */
public sealed interface RoutineStep {

  /** The statement, and the labels that it passes. */
  LockControlFlow.Move move();

  /** Where the routine goes on. */
  RoutinePoint target();

  record Silent(LockControlFlow.Move move, RoutinePoint target) implements RoutineStep {}

  record Acquire(LockControlFlow.Move move, RoutinePoint target, int slot) implements RoutineStep {}

  record Release(LockControlFlow.Move move, RoutinePoint target, int slot) implements RoutineStep {}

  record Call(LockControlFlow.Move move, RoutinePoint target, RoutinePoint entry)
      implements RoutineStep {}

  /** {@code sources} has the parent's slot for each slot of the child, or {@link #NO_SOURCE}. */
  record Spawn(LockControlFlow.Move move, RoutinePoint target, RoutinePoint entry, IntList sources)
      implements RoutineStep {
    public static final int NO_SOURCE = -1;
  }
}

package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntList;
import org.tracecert.engines.locks.ControlFlow;

/** An action of a routine, with its names resolved. */
sealed interface Step {

  /** The statement, and the labels that it passes. */
  ControlFlow.Move move();

  /** Where the routine goes on. */
  Point target();

  record Silent(ControlFlow.Move move, Point target) implements Step {}

  record Acquire(ControlFlow.Move move, Point target, int slot) implements Step {}

  record Release(ControlFlow.Move move, Point target, int slot) implements Step {}

  record Call(ControlFlow.Move move, Point target, Point entry) implements Step {}

  /** {@code sources} has the parent's slot for each slot of the child, or {@link #NO_SOURCE}. */
  record Spawn(ControlFlow.Move move, Point target, Point entry, IntList sources) implements Step {
    static final int NO_SOURCE = -1;
  }
}

package org.tracecert.engines.live;

import org.jspecify.annotations.Nullable;

/**
 * A state of the product of the automaton for fair runs with the objective.
 *
 * @param best the greatest priority of the objective since the last tick
 */
record ProductState(LockColouring colouring, int objective, int best) {

  /** This state on arriving at the point, or {@code null} if it leaves a promise open. */
  @Nullable ProductState at(RoutinePoint point) {
    LockColouring rest = colouring.at(point);
    return rest == null ? null : new ProductState(rest, objective, best);
  }
}

package org.tracecert.engines.live;

import org.jspecify.annotations.Nullable;

/**
 * A position of the emptiness game. With neither {@code exit} nor {@code escapes}, the routine is
 * promised never to return.
 *
 * @param exit the state in which the procedure is promised to return
 * @param escapes the summary outside which the procedure is promised to return
 */
record GamePlace(
    RoutinePoint point,
    ProductState state,
    @Nullable ProductState exit,
    ReturnSummaries.@Nullable Summary escapes) {

  static GamePlace staying(RoutinePoint point, ProductState state) {
    return new GamePlace(point, state, null, null);
  }

  boolean stays() {
    return exit == null && escapes == null;
  }

  /** Another position under the same promise. */
  GamePlace next(RoutinePoint target, ProductState next) {
    return new GamePlace(target, next, exit, escapes);
  }
}

package org.tracecert.engines.live;

import org.jspecify.annotations.Nullable;

/**
 * A position of the emptiness game. With neither {@code exit} nor {@code escapes}, the routine is
 * promised never to return.
 *
 * @param exit the state in which the procedure is promised to return
 * @param escapes the summary outside which the procedure is promised to return
 */
record Place(
    Point point, Product state, @Nullable Product exit, Summaries.@Nullable Summary escapes) {

  static Place staying(Point point, Product state) {
    return new Place(point, state, null, null);
  }

  boolean stays() {
    return exit == null && escapes == null;
  }

  /** Another position under the same promise. */
  Place next(Point target, Product next) {
    return new Place(target, next, exit, escapes);
  }
}

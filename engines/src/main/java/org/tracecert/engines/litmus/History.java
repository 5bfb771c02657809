package org.tracecert.engines.litmus;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The machine's state. As in §5.7 of the thesis it is the run so far, latest step first.
 *
 * @param before the earlier steps, or null in the {@link #EMPTY} run
 * @param event the access that ran
 * @param source the write that it read or, if it is a write, replaced in memory
 */
record History(@Nullable History before, int event, int source) {

  static final History EMPTY = new History(null, -1, Events.INITIAL);

  /** The latest step of one of these events, or else the empty run. */
  History latest(long events) {
    History step = this;
    while (step.before != null && !Events.has(events, step.event)) {
      step = step.before;
    }
    return step;
  }

  History earlier() {
    return Objects.requireNonNull(before);
  }

  boolean isEmpty() {
    return before == null;
  }
}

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
record RunHistory(@Nullable RunHistory before, int event, int source) {

  static final RunHistory EMPTY = new RunHistory(null, -1, NumberedAccesses.INITIAL);

  /** The latest step of one of these events, or else the empty run. */
  RunHistory latest(long events) {
    RunHistory step = this;
    while (step.before != null && !NumberedAccesses.has(events, step.event)) {
      step = step.before;
    }
    return step;
  }

  RunHistory earlier() {
    return Objects.requireNonNull(before);
  }

  boolean isEmpty() {
    return before == null;
  }
}

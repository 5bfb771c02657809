package org.tracecert.recorder.jdk;

import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/** What the recorder keeps about a future. */
final class FutureState {
  private static final WeakTable<FutureState> ALL = new WeakTable<>();

  /** One token, or one for each of the attempts to complete it that overlap. */
  final Signal completion = new Signal();

  boolean done;

  /** The strand that completed it; for a stage that was sure to run within a strand, that one. */
  @Nullable Strand completer;

  static @Nullable FutureState find(@Nullable Object future) {
    return ALL.get(future);
  }

  static FutureState of(Object future) {
    FutureState state = ALL.get(future);
    if (state == null) {
      state = new FutureState();
      ALL.put(future, state);
    }
    return state;
  }

  /** Notes that a task is the program's, so that its cancellation counts. */
  static void expect(Object task) {
    if (task instanceof Future) {
      of(task);
    }
  }

  static void forget(Object future) {
    ALL.put(future, null);
  }

  /** Orders the call's strand after the future's completion. */
  static void observe(JdkCall call, @Nullable Object future) {
    FutureState state = ALL.get(future);
    if (state != null
        && !state.completion.isEmpty()
        && !state.completion.isKnownTo(call.strand())) {
      state.done = true;
      state.completion.acquire(call.strand(), call.location());
    }
  }
}

package org.tracecert.recorder.jdk;

import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Strand;

/**
 * A task that an executor has been given.
 *
 * @param isStage whether it is a stage of a future, which logs its own end
 */
record PoolTask(Strand strand, TaskPool pool, boolean isStage) {
  /** The carrier takes up the task. */
  void begin(JdkCall call, boolean inTurn) {
    call.switchTo(strand);
    if (inTurn) {
      strand.acquireWhenNeeded(pool.lastTurn);
    }
  }

  /** The task has returned or thrown. */
  void end(JdkCall call, boolean inTurn) {
    OrderToken before = strand.lastEnd();
    OrderToken end = isStage ? before : strand.end();
    if (isStage || end != before) {
      pool.ends.add(end);
      if (inTurn && end != null) {
        pool.lastTurn = end;
      }
    }
    if (call.carrier.worker) {
      // For the handler of an exception that the task has thrown.
      call.carrier.own.acquireWhenNeeded(end);
    }
  }
}

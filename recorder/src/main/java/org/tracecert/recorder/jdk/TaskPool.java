package org.tracecert.recorder.jdk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/** What the recorder keeps about an executor. */
final class TaskPool {
  private static final WeakTable<TaskPool> POOLS = new WeakTable<>();
  private static final WeakTable<TaskPool> BY_QUEUE = new WeakTable<>();

  /** The ends of its tasks, which are before its termination. */
  final Signal ends = new Signal();

  /** The end of the last task, if it runs one at a time. */
  @Nullable OrderToken lastTurn;

  /** Whether it works for the JVM, as the scheduler of virtual threads does. */
  volatile boolean service;

  /** The submissions that have not begun. One {@code Runnable} may wait several times over. */
  private final WeakTable<Deque<PoolTask>> waiting = new WeakTable<>();

  static TaskPool of(Object executor) {
    TaskPool pool = POOLS.get(executor);
    if (pool == null) {
      pool = new TaskPool();
      POOLS.put(executor, pool);
    }
    return pool;
  }

  /** This needs no lock. */
  static boolean isService(@Nullable Object executor) {
    TaskPool pool = POOLS.get(executor);
    return pool != null && pool.service;
  }

  /** The executor whose work queue this is, if it is one. */
  static @Nullable TaskPool servedBy(@Nullable Object queue) {
    return BY_QUEUE.get(queue);
  }

  void takesWorkFrom(Object queue) {
    BY_QUEUE.put(queue, this);
  }

  /** Forks the strand of a task. A stage of a future has its strand already. */
  PoolTask fork(JdkCall call, Object task) {
    Strand stage = StageAdvice.strandOf(task);
    Strand strand =
        stage != null ? stage : call.strand().fork(call.locationVia(Identity.find(task)));
    strand.ends = ends;
    FutureState.expect(task);
    return new PoolTask(strand, this, stage != null);
  }

  void enqueue(Object task, PoolTask submission) {
    Deque<PoolTask> submissions = waiting.get(task);
    if (submissions == null) {
      submissions = new ArrayDeque<>(1);
      waiting.put(task, submissions);
    }
    submissions.add(submission);
  }

  /** The oldest submission of the task. */
  @Nullable PoolTask dequeue(@Nullable Object task) {
    Deque<PoolTask> submissions = waiting.get(task);
    return submissions == null ? null : submissions.poll();
  }

  /** Drops a submission that was rejected. */
  void withdraw(@Nullable Object task, PoolTask submission) {
    Deque<PoolTask> submissions = waiting.get(task);
    if (submissions == null) {
      return;
    }
    for (Iterator<PoolTask> latest = submissions.descendingIterator(); latest.hasNext(); ) {
      if (latest.next().strand() == submission.strand()) {
        latest.remove();
        return;
      }
    }
  }
}

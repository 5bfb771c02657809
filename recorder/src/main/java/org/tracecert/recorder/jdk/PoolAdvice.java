package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.ClassSelection;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Locations;
import org.tracecert.recorder.runtime.Strand;

/** The creation of an executor, and its termination, which is after the ends of all its tasks. */
enum PoolAdvice implements Advice {
  CREATED,
  THREAD_DONE,
  AWAIT,

  /** The method in which whichever thread is last calls {@code terminated}. */
  TERMINATE,
  BEFORE_TERMINATED,
  AFTER_TERMINATED;

  static void addRules(JdkRules rules) {
    String awaiting = "isTerminated awaitTermination";
    rules.add(
        JdkRules.CONCURRENT + "ThreadPoolExecutor",
        method(RETURN, "<init>", CREATED).withField("workQueue"),
        around(awaiting, AWAIT),
        around("tryTerminate", TERMINATE),
        instruction(BEFORE_CALL, "", "terminated", BEFORE_TERMINATED).in("tryTerminate"),
        instruction(AFTER_CALL, "", "terminated", AFTER_TERMINATED).in("tryTerminate"));
    rules.add(
        JdkRules.CONCURRENT + "ForkJoinPool",
        method(RETURN, "<init>", CREATED),
        around(awaiting + " close awaitQuiescence isQuiescent", AWAIT));
    rules.add(JdkRules.CONCURRENT + "ForkJoinTask", around("helpQuiesce", AWAIT));
    rules.add(
        JdkRules.CONCURRENT + "ThreadPerTaskExecutor",
        method(ENTRY, "taskComplete", THREAD_DONE),
        around(awaiting + " close", AWAIT));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return switch (this) {
      case CREATED, AWAIT -> !TaskPool.isService(self);
      case THREAD_DONE -> first == Thread.currentThread();
      case TERMINATE, BEFORE_TERMINATED, AFTER_TERMINATED ->
          self != null && !ClassSelection.isJdk(self.getClass()) && Identity.find(self) != null;
    };
  }

  @Override
  public void before(JdkCall call) {
    if (this == AWAIT) {
      return;
    }
    TaskPool pool = TaskPool.of(call.receiver());
    switch (this) {
      case CREATED -> {
        pool.service = Locations.calledByJvmService();
        if (call.first != null) {
          pool.takesWorkFrom(call.first);
        }
      }
      case THREAD_DONE -> pool.ends.add(call.strand().end());
      case BEFORE_TERMINATED -> {
        Strand last = call.strand();
        Strand strand = last.companion(call.identity().name() + ".terminated", Locations.NOWHERE);
        if (pool.ends.isEmpty()) {
          strand.follow(last, strand.origin);
        }
        call.switchTo(strand);
        pool.ends.acquire(strand, strand.origin);
      }
      case AFTER_TERMINATED -> {
        pool.ends.add(call.strand().end());
        call.switchTo(Objects.requireNonNull(call.outer).outerStrand);
      }
      case AWAIT, TERMINATE -> {}
    }
  }

  @Override
  public void after(JdkCall call) {
    if (this != AWAIT || !call.succeeded()) {
      return;
    }
    Object executor = call.self;
    if (executor == null) {
      executor = ForkJoinTask.inForkJoinPool() ? ForkJoinTask.getPool() : ForkJoinPool.commonPool();
    } else if (executor instanceof ForkJoinPool
        && call.method().equals("close")
        && executor == ForkJoinPool.commonPool()) {
      return;
    }
    TaskPool.of(executor).ends.acquire(call.strand(), call.location());
  }
}

package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.WeakTable;

/** A task is a strand, forked where it is submitted, on whichever thread it then runs. */
enum TaskAdvice implements Advice {
  SUBMIT {
    @Override
    public void before(JdkCall call) {
      if (call.first != null && call.strand().isLogged()) {
        TaskPool pool = TaskPool.of(call.receiver());
        PoolTask task = pool.fork(call, call.first);
        pool.enqueue(call.first, task);
        call.state = task;
      }
    }
  },

  /** A method that submits tasks or waits for them on its caller's behalf. */
  FORWARD {
    @Override
    public boolean sharesLocation() {
      return true;
    }
  },

  /** All runs of a periodic task are one strand. */
  REPEAT {
    @Override
    public void before(JdkCall call) {
      JdkCall loop = call.within(WORK);
      if (call.first != null && loop != null && loop.state instanceof PoolTask task) {
        task.pool().enqueue(call.first, task);
      }
    }
  },

  REJECT {
    @Override
    public void before(JdkCall call) {
      if (call.outer != null && call.outer.state instanceof PoolTask task) {
        task.pool().withdraw(call.first, task);
        call.state = task;
      }
    }
  },

  RUN_IN_CALLER {
    @Override
    public void before(JdkCall call) {
      if (call.outer != null
          && call.isDirectlyIn(REJECT)
          && call.outer.state instanceof PoolTask task) {
        call.state = task;
        task.begin(call, false);
      }
    }

    @Override
    public void after(JdkCall call) {
      end(call);
    }
  },

  DISCARD {
    @Override
    public void before(JdkCall call) {
      if (call.outer != null && call.outer.state instanceof PoolTask rejected) {
        rejected.pool().dequeue(call.first);
      }
    }
  },

  REMOVE {
    @Override
    public void after(JdkCall call) {
      if (call.succeeded() && !call.isDirectlyIn(SUBMIT)) {
        TaskPool.of(call.receiver()).dequeue(call.first);
      }
    }
  },

  /** The loop of a worker. Its state is the task that it is running. */
  WORK {
    @Override
    public void after(JdkCall call) {
      end(call);
    }
  },

  BEGIN {
    @Override
    public void before(JdkCall call) {
      PoolTask task =
          call.self instanceof ThreadPoolExecutor
              ? TaskPool.of(call.self).dequeue(call.second)
              : BOUND.get(call.second);
      if (task != null && call.outer != null && call.isDirectlyIn(WORK)) {
        call.outer.state = task;
        task.begin(call, takesTurns(call.outer));
      }
    }
  },

  END {
    @Override
    public void before(JdkCall call) {
      if (call.outer != null && call.isDirectlyIn(WORK)) {
        end(call.outer);
      }
    }
  },

  /** A task of a fork-join pool or of a timer, which waits only once at a time. */
  PUSH {
    @Override
    public void before(JdkCall call) {
      Object executor = call.second instanceof ForkJoinPool pool ? pool : call.receiver();
      // Outside a task, that thread only passes on what was scheduled before.
      boolean passesOn =
          call.strand() == call.carrier.own
              && Thread.currentThread().getClass().getName().endsWith(".DelayScheduler");
      if (call.first != null
          && !passesOn
          && !TaskPool.isService(executor)
          && call.strand().isLogged()) {
        BOUND.put(call.first, TaskPool.of(executor).fork(call, call.first));
      }
    }
  },

  EXECUTE {
    @Override
    public void before(JdkCall call) {
      PoolTask task = BOUND.get(call.self);
      if (task != null) {
        call.state = task;
        task.begin(call, false);
      }
    }

    @Override
    public void after(JdkCall call) {
      end(call);
    }
  },

  REINITIALIZE {
    @Override
    public void before(JdkCall call) {
      BOUND.put(call.receiver(), null);
      FutureState.forget(call.receiver());
    }
  };

  private static final WeakTable<PoolTask> BOUND = new WeakTable<>();

  static void addRules(JdkRules rules) {
    String pool = JdkRules.CONCURRENT + "ThreadPoolExecutor";
    rules.add(
        pool,
        around("execute", SUBMIT),
        around("reject", REJECT),
        around("remove", REMOVE),
        around("runWorker", WORK),
        instruction(BEFORE_CALL, "", "beforeExecute", BEGIN).in("runWorker"),
        instruction(BEFORE_CALL, "", "unlock", END).in("runWorker"));
    for (String executor :
        List.of("AbstractExecutorService", "ForkJoinPool", "ThreadPerTaskExecutor")) {
      rules.add(JdkRules.CONCURRENT + executor, around("invoke invokeAll invokeAny", FORWARD));
    }
    rules.add(JdkRules.CONCURRENT + "ThreadPerTaskExecutor", around("submit execute", FORWARD));
    rules.add(
        JdkRules.CONCURRENT + "Executors$DelegatedExecutorService",
        around("submit execute", FORWARD));
    rules.add(pool + "$CallerRunsPolicy", around("rejectedExecution", RUN_IN_CALLER));
    rules.add(pool + "$DiscardOldestPolicy", instruction(AFTER_CALL, "", "poll", DISCARD));
    rules.add(
        JdkRules.CONCURRENT + "ScheduledThreadPoolExecutor",
        around("delayedExecute", SUBMIT),
        method(ENTRY, "reExecutePeriodic", REPEAT));
    rules.add(
        JdkRules.CONCURRENT + "ForkJoinPool",
        method(ENTRY, "externalPush scheduleDelayedTask", PUSH));
    rules.add(JdkRules.CONCURRENT + "ForkJoinPool$WorkQueue", method(ENTRY, "push", PUSH));
    rules.add(
        JdkRules.CONCURRENT + "ForkJoinTask",
        around("doExec", EXECUTE),
        method(ENTRY, "reinitialize", REINITIALIZE));
    rules.add("java/util/Timer", method(ENTRY, "sched", PUSH));
    rules.add(
        "java/util/TimerThread",
        around("mainLoop", WORK),
        instruction(BEFORE_CALL, "java/util/TimerTask", "run", BEGIN).in("mainLoop"),
        instruction(AFTER_CALL, "java/util/TimerTask", "run", END).in("mainLoop"));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return !TaskPool.isService(self);
  }

  private static void end(JdkCall running) {
    if (running.state instanceof PoolTask task) {
      running.state = null;
      task.end(running, running.advice() == WORK && takesTurns(running));
      running.switchTo(running.outerStrand);
    }
  }

  /**
   * Whether the worker is the only one that its executor can have, so each task is after the last.
   */
  private static boolean takesTurns(JdkCall loop) {
    if (loop.self instanceof ScheduledThreadPoolExecutor executor) {
      return executor.getCorePoolSize() <= 1;
    }
    return !(loop.self instanceof ThreadPoolExecutor executor)
        || executor.getMaximumPoolSize() == 1;
  }
}

package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_READ;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/**
 * The dependent stages of a {@code CompletableFuture}. A function given to {@code thenApply} runs
 * in the thread that attaches it or in the one that completes its source, whichever is later. So
 * that both give one log, a stage is a strand: forked where it is attached, and after its sources.
 */
enum StageAdvice implements Advice {
  ATTACH {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return true;
    }

    @Override
    public void before(JdkCall call) {
      Strand home = call.strand();
      if (!home.isLogged()) {
        return;
      }
      StageRun outer = machinery(call.outer);
      int forks = home.forks();
      Strand strand = home.fork(outer == null ? call.location() : home.origin);
      // allOf builds a tree of stages, and they all belong to its caller.
      enter(
          call,
          outer == null
              ? new StageRun.Stage(strand, home, forks)
              : new StageRun.Stage(strand, outer.stage.home(), outer.stage.homeForks()),
          false);
    }
  },

  /** The stage has to wait, and leaves an object that will be fired. */
  DEFER {
    @Override
    public void before(JdkCall call) {
      StageRun run = machinery(call.outer);
      if (run != null) {
        DEFERRED.put(call.receiver(), run.stage);
      }
    }
  },

  FIRE {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return DEFERRED.get(self) != null;
    }

    @Override
    public void before(JdkCall call) {
      StageRun.Stage stage = Objects.requireNonNull(DEFERRED.get(call.self));
      // An executor of the program's own, such as an event loop, runs it as part of its thread.
      boolean byExecutor = call.first instanceof Integer mode && mode > 0;
      enter(call, stage, byExecutor && call.strand() != stage.strand());
    }
  },

  READ_RESULT {
    @Override
    public void before(JdkCall call) {
      StageRun run = machinery(call.outer);
      FutureState source = FutureState.find(call.first);
      if (run != null && source != null && call.second != null) {
        run.saw(source);
      }
    }
  },

  BEGIN_FUNCTION {
    @Override
    public void before(JdkCall call) {
      StageRun run = machinery(call.outer);
      if (run != null) {
        run.beginFunction();
      }
    }
  },

  END_FUNCTION {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      JdkCall call = Carrier.currentCall();
      return call != null && call.state instanceof StageRun;
    }

    @Override
    public void before(JdkCall call) {
      if (call.outer != null) {
        after(call.outer);
      }
    }
  };

  private static final WeakTable<StageRun.Stage> DEFERRED = new WeakTable<>();

  static void addRules(JdkRules rules) {
    String future = JdkRules.CONCURRENT + "CompletableFuture";
    rules.add(
        future,
        around(
            "uniApplyStage uniAcceptStage uniRunStage uniWhenCompleteStage uniHandleStage"
                + " uniExceptionallyStage uniComposeExceptionallyStage uniComposeStage uniCopyStage"
                + " uniAsMinimalStage biApplyStage biAcceptStage biRunStage orApplyStage"
                + " orAcceptStage orRunStage andTree anyOf",
            ATTACH));
    rules.add(future + "$Completion", method(RETURN, "<init>", DEFER));
    // The method run of AsyncSupply and its like calls the function of a plain task.
    String plainTasks = "run accept";
    rules.addToFamily(
        future,
        around("tryFire", FIRE),
        instruction(AFTER_READ, future, "result", READ_RESULT),
        instruction(BEFORE_CALL, "java/util/function/", "apply accept", BEGIN_FUNCTION)
            .notIn(plainTasks),
        instruction(AFTER_CALL, "java/util/function/", "apply accept", END_FUNCTION)
            .notIn(plainTasks),
        instruction(BEFORE_CALL, "java/lang/Runnable", "run", BEGIN_FUNCTION).notIn(plainTasks),
        instruction(AFTER_CALL, "java/lang/Runnable", "run", END_FUNCTION).notIn(plainTasks));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return machinery(Carrier.currentCall()) != null;
  }

  @Override
  public void after(JdkCall call) {
    if (call.state instanceof StageRun run) {
      run.endFunction();
    }
  }

  /** The run of a stage, if the call is one and is outside the program's function. */
  private static @Nullable StageRun machinery(@Nullable JdkCall call) {
    return call != null && call.state instanceof StageRun run && !run.inFunction ? run : null;
  }

  private static void enter(JdkCall call, StageRun.Stage stage, boolean onForeignExecutor) {
    StageRun outer = machinery(call.outer);
    call.state =
        new StageRun(
            stage,
            outer == null || onForeignExecutor ? call.strand() : outer.host(),
            onForeignExecutor);
    call.switchTo(stage.strand());
  }

  /** The strand of a stage that is being given to an executor, if the task is one. */
  static @Nullable Strand strandOf(Object task) {
    StageRun.Stage stage = DEFERRED.get(task);
    return stage == null ? null : stage.strand();
  }

  /** A future is about to be completed. The result is the strand that counts as its completer. */
  static Strand completing(JdkCall call) {
    if (call.outer != null && call.outer.state instanceof StageRun run && run.inFunction) {
      if (call.method().equals("completeThrowable")
          || call.method().endsWith("Now")
          || call.method().endsWith("Stage")) {
        run.endFunction(); // The function has thrown.
      }
    }
    StageRun run = machinery(call.outer);
    return run == null ? call.strand() : run.completing();
  }
}

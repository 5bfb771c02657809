package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_WRITE;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Strand;

/** The completion of a future is before each call that finds it complete. */
enum FutureAdvice implements Advice {
  COMPLETE,
  CANCEL,

  /** A {@code CompletableFuture} gets its result by a plain write, or is made with one. */
  ASSIGN,
  AWAIT,
  TEST,

  /** A method whose arguments are the futures that it waits for. */
  AWAIT_ARGUMENTS,

  /** A method that returns a future which is complete. */
  TAKE;

  static void addRules(JdkRules rules) {
    String awaiting = "get resultNow exceptionNow state";
    String testing =
        "isDone isCancelled isCompletedExceptionally isCompletedNormally isCompletedAbnormally";
    rules.add(
        JdkRules.CONCURRENT + "FutureTask",
        around("set setException", COMPLETE),
        around("cancel", CANCEL),
        around(awaiting, AWAIT),
        around(testing, TEST));
    rules.add(
        JdkRules.CONCURRENT + "ForkJoinTask",
        around("setDone trySetThrown", COMPLETE),
        around("trySetCancelled", CANCEL),
        around(
            awaiting
                + " join invoke quietlyJoin quietlyInvoke quietlyJoinUninterruptibly getException"
                + " awaitPoolInvoke joinForPoolInvoke getForPoolInvoke quietlyJoinPoolInvokeAllTask",
            AWAIT),
        around(testing, TEST),
        around("invokeAll", AWAIT_ARGUMENTS));
    String completable = JdkRules.CONCURRENT + "CompletableFuture";
    rules.add(
        completable,
        around(
            "internalComplete completeNull completeValue completeThrowable completeRelay",
            COMPLETE),
        around(awaiting + " join getNow", AWAIT),
        around(testing, TEST),
        instruction(BEFORE_WRITE, completable, "result", ASSIGN),
        method(RETURN, "<init>", ASSIGN).ending("(Ljava/lang/Object;)V"));
    rules.add(JdkRules.CONCURRENT + "ExecutorCompletionService", around("take poll", TAKE));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    // The JVM cancels timers of its own on the program's threads.
    return this != CANCEL || FutureState.find(self) != null || Identity.find(self) != null;
  }

  @Override
  public boolean sharesLocation() {
    return this == AWAIT_ARGUMENTS;
  }

  @Override
  public void before(JdkCall call) {
    if (this == COMPLETE || this == CANCEL) {
      complete(call, call.receiver());
    } else if (this == ASSIGN) {
      Object future = call.first == null ? call.receiver() : call.first;
      FutureState.of(future).done = false; // It may be obtruded on a complete one.
      complete(call, future);
      FutureState.of(future).done = true;
    }
  }

  private static void complete(JdkCall call, Object future) {
    Strand completer = StageAdvice.completing(call);
    Strand strand = call.strand();
    if (strand.events() == 0) {
      return; // There is nothing to order, and the strand may be one of the JVM's.
    }
    FutureState state = FutureState.of(future);
    if (!state.done) {
      OrderToken token =
          strand.offer("", "future", call.isAnnounced() ? call.location() : strand.origin);
      state.completion.add(token);
      state.completer = completer;
      call.state = token;
    }
  }

  @Override
  public void after(JdkCall call) {
    switch (this) {
      case COMPLETE, CANCEL -> {
        FutureState state = FutureState.find(call.self);
        if (state != null && call.result instanceof Boolean won && !won) {
          state.completion.withdraw((OrderToken) call.state);
        } else if (state != null) {
          state.done = true;
        }
      }
      case AWAIT -> {
        if (!(call.thrown instanceof TimeoutException
            || call.thrown instanceof InterruptedException)) {
          FutureState.observe(call, call.self);
        }
      }
      case TEST -> FutureState.observe(call, call.succeeded() ? call.self : null);
      case TAKE -> FutureState.observe(call, call.result);
      case AWAIT_ARGUMENTS -> {
        Object[] futures =
            call.first instanceof Object[] array ? array : Contents.elementsOf(call.first);
        for (Object future : futures == null ? new Object[] {call.first, call.second} : futures) {
          FutureState.observe(call, future);
        }
      }
      case ASSIGN -> {}
    }
  }
}

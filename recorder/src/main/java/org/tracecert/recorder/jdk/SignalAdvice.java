package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.WeakTable;

/** The synchronisers whose releases are simply before their later acquires. */
enum SignalAdvice implements Advice {
  RELEASE,
  ACQUIRE,

  /** Acquires whatever the result is. */
  READ,

  /** Acquires if the result is 0. */
  READ_COUNT,

  /** The same for a helper object of the JDK, which the program never sees. */
  PUBLISH,
  CONSUME;

  private static final WeakTable<Signal> SIGNALS = new WeakTable<>();

  static void addRules(JdkRules rules) {
    String base = JdkRules.CONCURRENT;
    rules.add(
        base + "CountDownLatch",
        around("countDown", RELEASE),
        around("await", ACQUIRE),
        around("getCount", READ_COUNT));
    rules.add(
        base + "Semaphore",
        around("release", RELEASE),
        around("acquire acquireUninterruptibly tryAcquire drainPermits", ACQUIRE));
    for (String type :
        List.of("LongAdder", "DoubleAdder", "LongAccumulator", "DoubleAccumulator")) {
      rules.add(
          base + "atomic/" + type,
          around("add accumulate", RELEASE),
          around("sum sumThenReset get getThenReset", READ));
    }
    rules.add(
        base + "StructuredTaskScopeImpl",
        method(ENTRY, "onComplete", RELEASE),
        around("join", READ));
    rules.add(
        base + "ThreadPerTaskExecutor$AnyResultHolder",
        method(ENTRY, "complete completeExceptionally", PUBLISH),
        method(RETURN, "result firstException", CONSUME));
    String emitting = "forEach wrapAndCopyInto";
    rules.add(
        "java/util/stream/ForEachOps$ForEachOrderedTask",
        instruction(BEFORE_CALL, "", emitting, CONSUME).in("onCompletion"),
        instruction(AFTER_CALL, "", emitting, PUBLISH).in("onCompletion"));
    String subscriber = base + "Flow$Subscriber";
    String callbacks = "onSubscribe onNext onError onComplete";
    rules.add(
        base + "SubmissionPublisher$BufferedSubscription",
        method(ENTRY, "offer onComplete onError", PUBLISH),
        instruction(BEFORE_CALL, subscriber, callbacks, CONSUME),
        instruction(AFTER_CALL, subscriber, callbacks, PUBLISH));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return (this == PUBLISH || this == CONSUME) ? self != null : Identity.find(self) != null;
  }

  private static Signal signal(JdkCall call) {
    // The tasks of one stream take turns in forEachOrdered.
    Object key =
        call.self instanceof java.util.concurrent.CountedCompleter<?> task
            ? task.getRoot()
            : call.receiver();
    Signal signal = SIGNALS.get(key);
    if (signal == null) {
      signal = new Signal();
      SIGNALS.put(key, signal);
    }
    return signal;
  }

  @Override
  public void before(JdkCall call) {
    if (this == RELEASE) {
      OrderToken token =
          call.strand().release(call.identity().name() + ".", "release", call.location());
      if (!isOpenLatch(call.receiver())) {
        signal(call).add(token);
      }
    } else if (this == PUBLISH) {
      signal(call).add(call.strand().release("", "publish", call.location()));
    } else if (this == CONSUME) {
      signal(call).acquire(call.strand(), call.location());
    }
  }

  /** Counting down a latch that is open orders nothing. */
  private static boolean isOpenLatch(Object synchronizer) {
    return synchronizer.getClass() == CountDownLatch.class
        && ((CountDownLatch) synchronizer).getCount() == 0;
  }

  @Override
  public void after(JdkCall call) {
    boolean acquires =
        switch (this) {
          case ACQUIRE -> call.succeeded();
          case READ -> true;
          case READ_COUNT -> !call.succeeded();
          case RELEASE, PUBLISH, CONSUME -> false;
        };
    if (acquires) {
      signal(call).acquire(call.strand(), call.location());
    }
  }
}

package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Locations;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Signal;

/** An interrupt is before each point where a thread finds that it has happened. */
enum InterruptAdvice implements Advice {
  INTERRUPT {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return self != Thread.currentThread() && Carrier.of(self) != null;
    }

    @Override
    public void before(JdkCall call) {
      Carrier target = Carrier.of(call.self);
      if (target == null || isIdleWorker(target) || isIdleWorker(call.carrier)) {
        return;
      }
      if (target.strand.events() <= 1 && call.location().equals(Locations.NOWHERE)) {
        return; // Neither side has run recorded code, as when a test framework stops its helper.
      }
      Signal interrupts = target.interrupts;
      if (interrupts == null) {
        interrupts = new Signal();
        target.interrupts = interrupts;
      }
      JdkCall stop = call.within(STOP);
      interrupts.add(
          stop != null
              ? (OrderToken) stop.state
              : call.strand().release("", "interrupt", call.location()));
    }
  },

  /** {@code shutdownNow} logs one release, however many workers happen to be busy. */
  STOP {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      return self != null && !TaskPool.isService(self);
    }

    @Override
    public void before(JdkCall call) {
      call.state = call.strand().release("", "interrupt", call.location());
    }
  },

  NOTICE {
    @Override
    public boolean concerns(@Nullable Object self, @Nullable Object first) {
      Carrier target = Carrier.of(self instanceof Thread ? self : Thread.currentThread());
      return target != null && target.interrupts != null && !(first instanceof Boolean set && !set);
    }

    @Override
    public void before(JdkCall call) {
      Carrier target = call.self instanceof Thread ? Carrier.of(call.self) : call.carrier;
      Signal interrupts = target == null ? null : target.interrupts;
      if (interrupts != null
          && !isIdleWorker(call.carrier)
          && !interrupts.isKnownTo(call.strand())) {
        interrupts.acquire(call.strand(), call.location());
      }
    }
  };

  static void addRules(JdkRules rules) {
    for (String thread : List.of("java/lang/Thread", "java/lang/VirtualThread")) {
      rules.add(
          thread,
          method(ENTRY, "interrupt", INTERRUPT),
          method(RETURN, "isInterrupted interrupted", NOTICE));
    }
    rules.add("java/lang/InterruptedException", method(RETURN, "<init>", NOTICE));
    for (String pool : List.of("ThreadPoolExecutor", "ForkJoinPool", "ThreadPerTaskExecutor")) {
      rules.add(JdkRules.CONCURRENT + pool, around("shutdownNow", STOP));
    }
  }

  /** A pool wakes its idle workers by interrupts, which say nothing about the program. */
  private static boolean isIdleWorker(Carrier carrier) {
    return carrier.worker && carrier.strand == carrier.own;
  }
}

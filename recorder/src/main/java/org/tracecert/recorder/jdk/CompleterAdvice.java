package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_READ;
import static org.tracecert.recorder.jdk.JdkRule.Point.RETURN;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.Strand;
import org.tracecert.recorder.runtime.WeakTable;

/**
 * {@code CountedCompleter}, on which parallel streams run. The last subtask to arrive at a task
 * completes it and climbs on to its parent. So that it does not show which was last, the completion
 * of each task is a strand of its own, which reads all arrivals.
 */
enum CompleterAdvice implements Advice {
  CREATED,

  /** A climb. Its state is the task that it has reached. */
  CLIMB,
  REACH,
  COMPLETE,

  /** A step of a climb that the program makes by itself. */
  DECREMENT,
  READ_COUNT;

  private static final WeakTable<Completion> COMPLETIONS = new WeakTable<>();

  private record Completion(Signal arrivals, Strand strand) {}

  static void addRules(JdkRules rules) {
    String climbs = "tryComplete propagateCompletion";
    rules.add(
        JdkRules.CONCURRENT + "CountedCompleter",
        method(RETURN, "<init>", CREATED),
        around(climbs, CLIMB),
        instruction(BEFORE_READ, "", "pending", REACH).in(climbs),
        instruction(BEFORE_CALL, "", "onCompletion quietlyComplete", COMPLETE).in(climbs),
        around(
            "firstComplete decrementPendingCountUnlessZero compareAndSetPendingCount", DECREMENT),
        around("getPendingCount", READ_COUNT));
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return this == CREATED || COMPLETIONS.get(self) != null;
  }

  @Override
  public void before(JdkCall call) {
    Strand strand = call.strand();
    JdkCall climb = call.isDirectlyIn(CLIMB) ? call.outer : null;
    if (this == CREATED && strand.isLogged()) {
      Strand own =
          strand.companion(strand.name + ".c" + strand.count("completer"), call.location());
      COMPLETIONS.put(call.receiver(), new Completion(new Signal(), own));
    } else if (this == REACH && climb != null) {
      Completion reached = COMPLETIONS.get(call.first);
      if (reached != null && reached != climb.state) {
        complete(climb);
        arrive(call, reached);
        climb.state = reached;
      }
    } else if (this == COMPLETE && climb != null) {
      complete(climb);
    } else if (this == DECREMENT && climb == null) {
      arrive(call, Objects.requireNonNull(COMPLETIONS.get(call.self)));
    }
  }

  private static void arrive(JdkCall call, Completion completion) {
    completion.arrivals().add(call.strand().release("", "arrive", call.strand().origin));
  }

  /** The climb was the last to arrive at the task that it has reached. */
  private static void complete(JdkCall climb) {
    if (climb.state instanceof Completion completion && climb.strand() != completion.strand()) {
      climb.switchTo(completion.strand());
      completion.arrivals().acquire(completion.strand(), completion.strand().origin);
    }
  }

  @Override
  public void after(JdkCall call) {
    boolean last =
        call.result instanceof Integer count ? count == 0 : call.result != null && call.succeeded();
    Completion completion = COMPLETIONS.get(call.self);
    if (this != CLIMB && last && completion != null && !call.isDirectlyIn(CLIMB)) {
      completion.arrivals().acquire(call.strand(), call.strand().origin);
    }
  }
}

package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.instruction;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Carrier;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.LogValues;
import org.tracecert.recorder.runtime.OrderToken;

/** The places where a concurrent collection passes its elements to code of the program. */
enum ElementAdvice implements Advice {
  PASS,
  COMPARE,
  DRAIN,

  /** A function has made an element. */
  PRODUCE,

  /** A sort, which compares all elements out of sight. */
  SORT;

  static void addRules(JdkRules rules) {
    JdkRule compare = instruction(BEFORE_CALL, "java/", "equals compareTo compare", COMPARE);
    JdkRule[] calls = {
      instruction(BEFORE_CALL, "java/util/function/", "accept test apply", PASS),
      instruction(BEFORE_CALL, "java/lang/Object", "toString hashCode", PASS),
      instruction(BEFORE_CALL, "java/util/Collection", "contains", PASS),
      instruction(BEFORE_CALL, JdkRules.CONCURRENT + "Delayed", "getDelay", PASS),
      instruction(BEFORE_CALL, "java/util/Collection", "add", DRAIN).in("drainTo"),
      instruction(BEFORE_CALL, "java/util/Arrays", "sort toString", SORT),
      instruction(AFTER_CALL, "java/util/function/", "apply", PRODUCE),
      compare
    };
    for (String type : CollectionAdvice.CLASSES) {
      rules.addToFamily(JdkRules.CONCURRENT + type, calls);
    }
    rules.add("java/util/PriorityQueue", compare); // A DelayQueue keeps its elements in one.
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    JdkCall call = Carrier.currentCall();
    return call != null && call.state instanceof CollectionAdvice.Operation;
  }

  @Override
  public void before(JdkCall call) {
    JdkCall method = Objects.requireNonNull(call.outer);
    Contents contents =
        ((CollectionAdvice.Operation) Objects.requireNonNull(method.state)).contents();
    switch (this) {
      case PASS -> {
        see(method, contents, call.first);
        see(method, contents, call.second);
      }
      case COMPARE -> {
        // To compare strings or numbers reads nothing that is logged, and finds only equal ones.
        if (!LogValues.isLiteral(call.first) || Objects.equals(call.first, call.second)) {
          see(method, contents, call.first);
          see(method, contents, call.second);
        }
      }
      case DRAIN -> contents.remove(method, call.second);
      case SORT -> contents.seeAll(method);
      case PRODUCE -> {
        OrderToken token =
            call.strand().release(contents.identity.name() + ".", "put", method.location());
        if (token != null) {
          contents.beginInsertion(call.first, token);
          contents.endInsertion(call.first, token, true);
        }
      }
    }
  }

  private static void see(JdkCall method, Contents contents, @Nullable Object element) {
    if (element != null) {
      CollectionAdvice.seeEntry(method, contents, element);
      contents.see(method, element);
    }
  }
}

package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.around;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.atomic.AtomicStampedReference;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.RecordedLogWriter;
import org.tracecert.recorder.runtime.AccessMode;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.ClassSelection;
import org.tracecert.recorder.runtime.FieldFacts;
import org.tracecert.recorder.runtime.Handles;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.LogValues;
import org.tracecert.recorder.runtime.Session;
import org.tracecert.recorder.runtime.Strand;

/**
 * One operation of an atomic variable. It runs under the lock, and is logged when it is known
 * whether it wrote. A method such as {@code updateAndGet} is logged as the operations it makes.
 */
record AtomicAdvice(Holder holder, AccessMode mode, boolean primitive) implements Advice {
  /** Where the variable is. */
  enum Holder {
    SELF,
    ARRAY,
    FIELD,

    /** The state of a synchroniser that the program has built on the JDK's queue. */
    SYNCHRONIZER
  }

  private static final String OPERATIONS =
      "get set lazySet getAndSet compareAndSet weakCompareAndSet weakCompareAndSetPlain"
          + " weakCompareAndSetVolatile weakCompareAndSetAcquire weakCompareAndSetRelease"
          + " getAndIncrement getAndDecrement getAndAdd incrementAndGet decrementAndGet addAndGet"
          + " getPlain setPlain getOpaque setOpaque getAcquire setRelease compareAndExchange"
          + " compareAndExchangeAcquire compareAndExchangeRelease getReference getStamp isMarked"
          + " attemptStamp attemptMark";

  static void addRules(JdkRules rules) {
    String atomic = JdkRules.CONCURRENT + "atomic/Atomic";
    for (String type :
        List.of(
            "Integer", "Long", "Boolean", "Reference", "StampedReference", "MarkableReference")) {
      add(rules, atomic + type, OPERATIONS, Holder.SELF, !type.endsWith("Reference"));
    }
    for (String type : List.of("Integer", "Long", "Reference")) {
      add(rules, atomic + type + "Array", OPERATIONS, Holder.ARRAY, !type.equals("Reference"));
    }
    for (String type :
        List.of(
            "IntegerFieldUpdater$AtomicIntegerFieldUpdaterImpl",
            "LongFieldUpdater$CASUpdater",
            "ReferenceFieldUpdater$AtomicReferenceFieldUpdaterImpl")) {
      add(rules, atomic + type, OPERATIONS, Holder.FIELD, false);
    }
    for (String type : List.of("AbstractQueuedSynchronizer", "AbstractQueuedLongSynchronizer")) {
      add(
          rules,
          JdkRules.CONCURRENT + "locks/" + type,
          "getState setState compareAndSetState",
          Holder.SYNCHRONIZER,
          true);
    }
    // These read the field itself.
    Advice read = new AtomicAdvice(Holder.SELF, AccessMode.READ, true);
    rules.add(
        atomic + "Integer", around("intValue longValue floatValue doubleValue toString", read));
    rules.add(atomic + "Long", around("intValue longValue floatValue doubleValue toString", read));
  }

  private static void add(
      JdkRules rules, String type, String methods, Holder holder, boolean primitive) {
    for (String method : methods.split(" ", -1)) {
      AccessMode mode = Objects.requireNonNull(AccessMode.of(method, false));
      rules.add(type, around(method, new AtomicAdvice(holder, mode, primitive)));
    }
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return switch (holder) {
      case SELF, ARRAY -> Identity.find(self) != null;
      case FIELD -> Handles.fieldOf(self) != null;
      case SYNCHRONIZER ->
          self != null && self.getClass().getClassLoader() != null && Identity.find(self) != null;
    };
  }

  @Override
  public void before(JdkCall call) {
    if (call.strand().isLogged()) {
      call.runLocked();
    }
  }

  @Override
  public void after(JdkCall call) {
    Strand strand = call.strand();
    if (call.thrown != null || !strand.isLogged()) {
      return;
    }
    LogOp op = mode.op(call.result, holder == Holder.ARRAY ? call.second : call.first, primitive);
    String location = call.location();
    String value = Session.hasValues() ? value(call, op) : null;
    FieldFacts field = holder == Holder.FIELD ? Handles.fieldOf(call.self) : null;
    if (field != null) {
      Identity target = Identity.of(Objects.requireNonNull(call.first), strand, location);
      strand.log(op, target.name(), field.member(), RecordedLogWriter.NO_INDEX, location, value);
    } else if (holder == Holder.ARRAY && call.first instanceof Integer index) {
      strand.log(op, call.identity().name(), "", index, location, value);
    } else {
      String member = holder == Holder.SYNCHRONIZER ? ".state" : "";
      strand.log(op, call.identity().name(), member, RecordedLogWriter.NO_INDEX, location, value);
    }
  }

  /** What the variable holds now, unless only code of the program could tell. */
  private @Nullable String value(JdkCall call, LogOp op) {
    Object self = call.receiver();
    if (holder == Holder.SYNCHRONIZER) {
      Object state =
          mode == AccessMode.READ
              ? call.result
              : mode == AccessMode.WRITE ? call.first : op == LogOp.UPDATE ? call.second : null;
      return state == null ? null : state.toString();
    }
    if (self instanceof AtomicStampedReference<?> pair) {
      return ClassSelection.isJdk(pair.getClass())
          ? text(call, pair.getReference()) + ":" + pair.getStamp()
          : null;
    }
    if (self instanceof AtomicMarkableReference<?> pair) {
      return ClassSelection.isJdk(pair.getClass())
          ? text(call, pair.getReference()) + ":" + pair.isMarked()
          : null;
    }
    return text(
        call,
        holder == Holder.SELF
            ? content(self)
            : contentAt(self, Objects.requireNonNull(call.first)));
  }

  private static String text(JdkCall call, @Nullable Object value) {
    return LogValues.of(value, call.strand(), call.location());
  }

  private static @Nullable Object content(Object atomic) {
    if (atomic instanceof AtomicInteger number) {
      return number.get();
    }
    if (atomic instanceof AtomicLong number) {
      return number.get();
    }
    return atomic instanceof AtomicBoolean flag
        ? (Object) flag.get()
        : ((AtomicReference<?>) atomic).get();
  }

  @SuppressWarnings("unchecked") // The operation has just accepted this object.
  private static @Nullable Object contentAt(Object atomic, Object where) {
    if (atomic instanceof AtomicIntegerArray array) {
      return array.get((Integer) where);
    }
    if (atomic instanceof AtomicLongArray array) {
      return array.get((Integer) where);
    }
    if (atomic instanceof AtomicReferenceArray<?> array) {
      return array.get((Integer) where);
    }
    if (atomic instanceof AtomicIntegerFieldUpdater) {
      return ((AtomicIntegerFieldUpdater<Object>) atomic).get(where);
    }
    if (atomic instanceof AtomicLongFieldUpdater) {
      return ((AtomicLongFieldUpdater<Object>) atomic).get(where);
    }
    return ((AtomicReferenceFieldUpdater<Object, ?>) atomic).get(where);
  }
}

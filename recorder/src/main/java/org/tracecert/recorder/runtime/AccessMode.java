package org.tracecert.recorder.runtime;

import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;

/** What an atomic operation does to its variable. */
public enum AccessMode {
  PLAIN_READ(0),
  PLAIN_WRITE(1),
  READ(0),
  WRITE(1),
  UPDATE(1),
  COMPARE_AND_SET(2),
  PLAIN_COMPARE_AND_SET(2),
  COMPARE_AND_EXCHANGE(2);

  /** How many arguments follow those that say which variable is meant. */
  public final int operands;

  AccessMode(int operands) {
    this.operands = operands;
  }

  /**
   * The mode of a method of {@code VarHandle}, {@code Unsafe} or an atomic class, if it has one. An
   * opaque read counts as plain and an opaque write as volatile, so the two neither race nor order.
   *
   * @param plainByDefault whether a bare {@code get} or {@code set} is plain, as in a handle
   */
  public static @Nullable AccessMode of(String method, boolean plainByDefault) {
    if (method.contains("pdate") || method.contains("ccumulate")) {
      return null; // These loop over the other methods.
    }
    if (method.startsWith("compareAndExchange")) {
      return COMPARE_AND_EXCHANGE;
    }
    if (method.contains("ompareAndS") || method.startsWith("attempt")) {
      return method.endsWith("Plain") ? PLAIN_COMPARE_AND_SET : COMPARE_AND_SET;
    }
    if (method.startsWith("getAnd") || method.endsWith("AndGet")) {
      return UPDATE;
    }
    boolean ordered =
        method.endsWith("Volatile")
            || method.endsWith("Acquire")
            || method.endsWith("Release")
            || method.startsWith("putOrdered");
    boolean plain =
        method.endsWith("Plain") || method.endsWith("Opaque") || (plainByDefault && !ordered);
    if (method.startsWith("get") || method.equals("isMarked")) {
      return plain ? PLAIN_READ : READ;
    }
    if (method.startsWith("set") || method.startsWith("put") || method.equals("lazySet")) {
      return plain && !method.endsWith("Opaque") ? PLAIN_WRITE : WRITE;
    }
    return null;
  }

  /** The event of an operation that returned this result. A failed comparison only reads. */
  public LogOp op(@Nullable Object result, @Nullable Object expected, boolean primitive) {
    boolean succeeded = result instanceof Boolean answer && answer;
    return switch (this) {
      case PLAIN_READ -> LogOp.READ;
      case PLAIN_WRITE -> LogOp.WRITE;
      case READ -> LogOp.VOLATILE_READ;
      case WRITE -> LogOp.VOLATILE_WRITE;
      case UPDATE -> LogOp.UPDATE;
      case COMPARE_AND_SET -> succeeded ? LogOp.UPDATE : LogOp.VOLATILE_READ;
      case PLAIN_COMPARE_AND_SET -> succeeded ? LogOp.VOLATILE_WRITE : LogOp.READ;
      case COMPARE_AND_EXCHANGE ->
          LogValues.exchanged(result, expected, primitive) ? LogOp.UPDATE : LogOp.VOLATILE_READ;
    };
  }
}

package org.tracecert.recorder.runtime;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The one lock over the log and the recorder's state. An access of the program runs while the lock
 * is <em>lent</em> to its thread, and that makes the log's order the real one.
 *
 * <p>Waiting threads spin. To park would use up a permit of the program, and to sleep would clear
 * its interrupt. The lock is released by a plain assignment to {@link #holder} in a {@code finally}
 * block, because a call could overflow the stack.
 */
final class LogLock {
  private static final Object RECORDER = new Object();
  private static final int ROUNDS_BEFORE_YIELD = 8;
  private static final int VIRTUAL_ROUNDS_BEFORE_YIELD = 10_000;
  private static final int SPINS_PER_ROUND = 32;

  /** A loan that outlasts both was cut short by an error, such as a failure to link. */
  private static final long LONGEST_LOAN_NANOS = 2_000_000_000L;

  private static final int LONGEST_LOAN_ROUNDS = 20_000;
  private static final VarHandle HOLDER;

  /** Null if free, {@link #RECORDER} while our own code runs, or the carrier that it is lent to. */
  static volatile @Nullable Object holder;

  static {
    try {
      HOLDER = MethodHandles.lookup().findStaticVarHandle(LogLock.class, "holder", Object.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the lock has no holder field", e);
    }
  }

  private LogLock() {}

  /** Takes the lock, or takes it back if it is lent to this carrier. */
  static void acquire(@Nullable Carrier carrier) {
    Object seen = holder;
    if ((seen != null && seen != carrier) || !replace(seen, RECORDER)) {
      contend(carrier);
    }
  }

  /** Frees the lock if it is lent to this carrier. */
  static void endLoan(Carrier carrier) {
    replace(carrier, null);
  }

  private static boolean replace(@Nullable Object expected, @Nullable Object next) {
    return HOLDER.compareAndSet(expected, next);
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void contend(@Nullable Carrier carrier) {
    // The yield of a virtual thread does not give the processor to the holder.
    int patience =
        carrier != null && carrier.virtual ? VIRTUAL_ROUNDS_BEFORE_YIELD : ROUNDS_BEFORE_YIELD;
    Carrier borrower = null;
    long loan = 0;
    long since = 0;
    long sinceRound = 0;
    for (long round = 0; ; round++) {
      for (int spin = 0; spin < SPINS_PER_ROUND; spin++) {
        Thread.onSpinWait();
      }
      Object seen = holder;
      boolean free = seen == null || seen == carrier;
      if (!free && round >= patience) {
        if (seen instanceof Carrier other) {
          if (other != borrower || other.loans != loan) {
            borrower = other;
            loan = other.loans;
            since = System.nanoTime();
            sinceRound = round;
          }
          free =
              round - sinceRound > LONGEST_LOAN_ROUNDS
                  && System.nanoTime() - since > LONGEST_LOAN_NANOS;
        }
        Thread.yield();
      }
      if (free && replace(seen, RECORDER)) {
        return;
      }
    }
  }
}

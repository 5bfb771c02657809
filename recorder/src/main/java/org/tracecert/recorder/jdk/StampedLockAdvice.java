package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.around;

import java.util.concurrent.locks.StampedLock;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.LockState;

/** {@code StampedLock}. An optimistic read takes no lock, but is after the last write section. */
enum StampedLockAdvice implements Advice {
  WRITE,
  READ,
  OPTIMISTIC,
  UNLOCK_WRITE,
  UNLOCK_READ,
  TO_WRITE,
  TO_READ,
  TO_OPTIMISTIC;

  static void addRules(JdkRules rules) {
    rules.add(
        JdkRules.CONCURRENT + "locks/StampedLock",
        around("writeLock tryWriteLock writeLockInterruptibly", WRITE),
        around("readLock tryReadLock readLockInterruptibly", READ),
        around("tryOptimisticRead", OPTIMISTIC),
        around("unlockWrite tryUnlockWrite unstampedUnlockWrite", UNLOCK_WRITE),
        around("unlockRead tryUnlockRead unstampedUnlockRead", UNLOCK_READ),
        around("tryConvertToWriteLock", TO_WRITE),
        around("tryConvertToReadLock", TO_READ),
        around("tryConvertToOptimisticRead", TO_OPTIMISTIC));
  }

  private static boolean isOutermost(JdkCall call) {
    return call.outer == null || !(call.outer.advice() instanceof StampedLockAdvice);
  }

  @Override
  public void before(JdkCall call) {
    // Whether these succeed is known only afterwards. None of them waits.
    if (this != WRITE && this != READ && isOutermost(call)) {
      call.runLocked();
    }
  }

  @Override
  public void after(JdkCall call) {
    if (!call.succeeded() || !isOutermost(call)) {
      return;
    }
    LockState lock = LockAdvice.stateOf(call.identity());
    long stamp = call.first instanceof Long given && this != WRITE && this != READ ? given : 0;
    boolean wrote = this == UNLOCK_WRITE || StampedLock.isWriteLockStamp(stamp);
    boolean read = this == UNLOCK_READ || StampedLock.isReadLockStamp(stamp);
    boolean writes = this == WRITE || this == TO_WRITE;
    boolean reads = this == READ || this == TO_READ;
    if (wrote && !writes) {
      lock.logVariable(call.strand(), LogOp.UPDATE, ".stamp", call.location());
      lock.releaseForAnyone(call.carrier, false, call.location());
    } else if (read && !reads) {
      lock.releaseForAnyone(call.carrier, true, call.location());
    }
    if (writes && !wrote) {
      lock.acquire(call.carrier, call.location());
    } else if (reads && !read) {
      lock.acquireShared(call.carrier, call.location());
    } else if (this == OPTIMISTIC) {
      lock.logVariable(call.strand(), LogOp.VOLATILE_READ, ".stamp", call.location());
    }
  }
}

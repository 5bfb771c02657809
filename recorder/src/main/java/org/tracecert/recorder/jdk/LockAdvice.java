package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.around;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.LockState;

/**
 * {@code ReentrantLock}, {@code ReentrantReadWriteLock} and their conditions. The first operand is
 * the lock's hidden synchroniser, which its two halves and its conditions have in common.
 */
enum LockAdvice implements Advice {
  LOCK,
  UNLOCK,
  LOCK_SHARED,
  UNLOCK_SHARED,

  /** A method that hands out a part of the lock, which is to have the lock's name. */
  PART,
  AWAIT,
  SIGNAL;

  static void addRules(JdkRules rules) {
    String locks = JdkRules.CONCURRENT + "locks/";
    String locking = "lock lockInterruptibly tryLock";
    for (String lock : List.of("ReentrantLock", "ReentrantReadWriteLock$WriteLock")) {
      rules.add(
          locks + lock,
          around(locking, LOCK).withField("sync"),
          around("unlock", UNLOCK).withField("sync"),
          around("newCondition", PART).withField("sync"));
    }
    rules.add(
        locks + "ReentrantReadWriteLock$ReadLock",
        around(locking, LOCK_SHARED).withField("sync"),
        around("unlock", UNLOCK_SHARED).withField("sync"));
    rules.add(
        locks + "ReentrantReadWriteLock", around("readLock writeLock", PART).withField("sync"));
    for (String base : List.of("AbstractQueuedSynchronizer", "AbstractQueuedLongSynchronizer")) {
      rules.add(
          locks + base + "$ConditionObject",
          around("await awaitNanos awaitUntil awaitUninterruptibly", AWAIT).withField("this$0"),
          around("signal signalAll", SIGNAL).withField("this$0"));
    }
  }

  @Override
  public boolean concerns(@Nullable Object self, @Nullable Object first) {
    return switch (this) {
      case AWAIT, SIGNAL -> Identity.find(first) != null;
      case PART -> Identity.find(first) == null && Identity.find(self) != null;
      default -> Identity.find(first) != null || Identity.find(self) != null;
    };
  }

  private static LockState lock(JdkCall call) {
    Identity identity = Identity.find(call.first);
    if (identity == null) {
      identity = call.identity();
      identity.extendTo(Objects.requireNonNull(call.first));
    }
    return stateOf(identity);
  }

  static LockState stateOf(Identity identity) {
    if (identity.state instanceof LockState known) {
      return known;
    }
    LockState state = new LockState(identity);
    identity.state = state;
    return state;
  }

  @Override
  public void before(JdkCall call) {
    LockState lock = lock(call);
    switch (this) {
      case UNLOCK -> lock.release(call.carrier, call.location());
      case UNLOCK_SHARED -> lock.releaseShared(call.carrier, call.location());
      case AWAIT -> call.state = lock.suspend(call.carrier, call.location());
      case SIGNAL -> lock.notice(call.carrier, call.location());
      case LOCK, LOCK_SHARED, PART -> {}
    }
  }

  @Override
  public void after(JdkCall call) {
    if (call.state instanceof LockState.Hold hold) {
      hold.resume(); // Even an await that throws has the lock again.
    } else if (this == LOCK && call.succeeded()) {
      lock(call).acquire(call.carrier, call.location());
    } else if (this == LOCK_SHARED && call.succeeded()) {
      lock(call).acquireShared(call.carrier, call.location());
    }
  }
}

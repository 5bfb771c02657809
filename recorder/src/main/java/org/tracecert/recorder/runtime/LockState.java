package org.tracecert.recorder.runtime;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.RecordedLogWriter;

/**
 * Who holds a monitor or a lock, as the log has it. Only the outermost acquire and release of a
 * reentrant lock are logged.
 *
 * <p>An acquire is logged after it happened and a release before, so the log's sections lie inside
 * the real ones. If the log still has another holder at an acquire, that one let go unseen, as in a
 * {@code wait} of unrecorded code. Its release is logged first, so a log never has two holders.
 */
public final class LockState {
  private final Identity identity;
  private final @Nullable WeakReference<Object> monitor;
  private final List<Hold> shared = new ArrayList<>(0);
  private @Nullable Hold exclusive;
  private String member;
  private int renamings;

  /** The last release by a thread that was not the holder. No reordering may drop that one. */
  private @Nullable OrderToken foreignRelease;

  /** One carrier's holding of the lock. */
  public final class Hold {
    private final Carrier carrier;
    private final Strand strand;
    private String location;
    private int depth = 1;

    /** The member that its acquire was logged with, or null if the log does not have it now. */
    private @Nullable String loggedAs;

    private boolean awaitsNotice;

    private Hold(Carrier carrier, String location) {
      this.carrier = carrier;
      this.strand = carrier.strand;
      this.location = location;
    }

    private void open(LogOp op, String at) {
      strand.log(op, identity.name(), member, RecordedLogWriter.NO_INDEX, at, null);
      loggedAs = member;
      strand.acquire(foreignRelease, at);
    }

    private void close(LogOp op, String at) {
      if (loggedAs != null) {
        strand.log(op, identity.name(), loggedAs, RecordedLogWriter.NO_INDEX, at, null);
        loggedAs = null;
      }
    }

    /** Logs that it has the lock again after a wait. */
    public void resume() {
      evictAll(carrier.strand, location);
      open(LogOp.ACQUIRE, location);
      exclusive = this;
      carrier.strand.follow(strand, location);
      if (awaitsNotice) {
        awaitsNotice = false;
        logVariable(carrier.strand, LogOp.VOLATILE_READ, ".notify", location);
      }
    }

    void resumeIfHeld() {
      Object object = monitor == null ? null : monitor.get();
      if (object != null && Thread.holdsLock(object)) {
        resume();
      }
    }
  }

  /** The state of a lock of {@code java.util.concurrent}. Its name differs from the monitor's. */
  public LockState(Identity identity) {
    this.identity = identity;
    monitor = null;
    member = ".lock";
  }

  LockState(Identity identity, Object object) {
    this.identity = identity;
    monitor = new WeakReference<>(object);
    member = "";
  }

  /** The exclusive hold, if this carrier has it in the current log. */
  private @Nullable Hold heldBy(Carrier carrier) {
    Hold hold = exclusive;
    return hold != null && hold.carrier == carrier && hold.strand.isLogged() ? hold : null;
  }

  /** The carrier has taken the lock. */
  public void acquire(Carrier carrier, String location) {
    Hold hold = heldBy(carrier);
    if (hold != null) {
      hold.depth++;
      carrier.strand.follow(hold.strand, location);
    } else if (carrier.strand.isLogged()) {
      new Hold(carrier, location).resume();
    }
  }

  /**
   * The carrier is about to release the lock.
   *
   * @param location null for that of the acquire
   */
  public void release(Carrier carrier, @Nullable String location) {
    Hold hold = heldBy(carrier);
    if (hold != null) {
      String at = location == null ? hold.location : location;
      hold.strand.follow(carrier.strand, at);
      if (hold.depth == 1) {
        hold.close(LogOp.RELEASE, at);
        exclusive = null;
        Hold downgraded = sharedBy(carrier);
        if (downgraded != null) {
          downgraded.open(LogOp.SHARED_ACQUIRE, at);
        }
      }
      hold.depth--;
    }
  }

  /** The carrier has left the monitor for good, whatever the count says. */
  void abandon(Carrier carrier) {
    Hold hold = heldBy(carrier);
    if (hold != null) {
      hold.depth = 1;
      release(carrier, null);
    }
  }

  /** The carrier is about to wait, which gives up the lock however often it was taken. */
  public @Nullable Hold suspend(Carrier carrier, String location) {
    Hold hold = heldBy(carrier);
    if (hold != null) {
      hold.strand.follow(carrier.strand, location);
      hold.close(LogOp.RELEASE, location);
      hold.location = location;
      hold.awaitsNotice = true;
      exclusive = null;
    }
    return hold;
  }

  /** Logs a {@code notify} or {@code signal}, so that no reordering wakes a waiter without it. */
  public void notice(Carrier carrier, String location) {
    if (heldBy(carrier) != null) {
      logVariable(carrier.strand, LogOp.UPDATE, ".notify", location);
    }
  }

  /** Logs an access to a variable that belongs to the lock. */
  public void logVariable(Strand strand, LogOp op, String variable, String location) {
    strand.log(op, identity.name(), member + variable, RecordedLogWriter.NO_INDEX, location, null);
  }

  private @Nullable Hold sharedBy(Carrier carrier) {
    for (int i = 0; i < shared.size(); i++) {
      if (shared.get(i).carrier == carrier && shared.get(i).strand.isLogged()) {
        return shared.get(i);
      }
    }
    return null;
  }

  /**
   * The carrier has taken the lock for reading. A writer that does so shares it from its release.
   */
  public void acquireShared(Carrier carrier, String location) {
    Hold hold = sharedBy(carrier);
    if (hold != null) {
      hold.depth++;
      carrier.strand.follow(hold.strand, location);
    } else if (carrier.strand.isLogged()) {
      hold = new Hold(carrier, location);
      if (heldBy(carrier) == null) {
        evictExclusive(carrier.strand, location);
        hold.open(LogOp.SHARED_ACQUIRE, location);
      }
      shared.add(hold);
    }
  }

  /** The carrier is about to release the lock for reading. */
  public void releaseShared(Carrier carrier, String location) {
    Hold hold = sharedBy(carrier);
    if (hold != null) {
      hold.strand.follow(carrier.strand, location);
      if (--hold.depth == 0) {
        hold.close(LogOp.SHARED_RELEASE, location);
        shared.remove(hold);
      }
    }
  }

  /** Releases a lock that any thread may release, as a {@code StampedLock}. */
  public void releaseForAnyone(Carrier carrier, boolean isShared, String location) {
    Hold hold = isShared ? sharedBy(carrier) : exclusive;
    if (hold == null && isShared && !shared.isEmpty()) {
      hold = shared.get(0);
    }
    if (hold != null && hold.carrier != carrier) {
      // The holder lets go, and the section ends with one of the releasing thread.
      if (isShared && hold.depth > 1) {
        hold.depth--;
        acquireShared(carrier, location);
      } else if (isShared) {
        shared.remove(hold);
        evict(hold, LogOp.SHARED_RELEASE, carrier.strand, location);
        acquireShared(carrier, location);
      } else {
        acquire(carrier, location);
      }
      foreignRelease = carrier.strand.release(identity.name() + ".", "unlock", location);
    }
    if (isShared) {
      releaseShared(carrier, location);
    } else {
      release(carrier, location);
    }
  }

  private void evictAll(Strand successor, String location) {
    evictExclusive(successor, location);
    while (!shared.isEmpty()) {
      evict(shared.remove(shared.size() - 1), LogOp.SHARED_RELEASE, successor, location);
    }
  }

  private void evictExclusive(Strand successor, String location) {
    Hold hold = exclusive;
    if (hold != null) {
      evict(hold, LogOp.RELEASE, successor, location);
      exclusive = null;
      if (monitor != null && hold.strand.isLogged()) {
        hold.carrier.waits.add(hold);
      }
    }
  }

  private void evict(Hold hold, LogOp op, Strand successor, String location) {
    if (hold.strand.joined && hold.strand.log == successor.log) {
      // A joined thread can have no more events. It keeps the lock, which gets a new name.
      member = (monitor == null ? ".lock~" : "~") + ++renamings;
      successor.join(hold.strand, location);
    } else {
      hold.close(op, hold.location);
    }
  }
}

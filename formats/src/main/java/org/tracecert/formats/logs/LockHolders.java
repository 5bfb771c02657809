package org.tracecert.formats.logs;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.formats.logs.LogSlips.Slip;

/** Follows who holds each lock of a log. A holder may acquire a lock again, in either mode. */
final class LockHolders {
  private final Log log;
  private final LogSlips slips;

  /** By lock: how often it is held exclusively, and shared. */
  private final int[] exclusive;

  private final int[] shared;

  /** By lock: its first exclusive holder and how often that holds it. Most logs need no more. */
  private final int[] owner;

  private final int[] ownersHolds;

  /** All other holds, by {@link #key}. */
  private final Long2IntOpenHashMap holds = new Long2IntOpenHashMap();

  LockHolders(Log log, LogSlips slips) {
    this.log = log;
    this.slips = slips;
    exclusive = new int[log.names().size()];
    shared = new int[exclusive.length];
    owner = new int[exclusive.length];
    ownersHolds = new int[exclusive.length];
  }

  void visit(int event) {
    int thread = log.thread(event);
    int lock = log.operand(event);
    switch (log.op(event)) {
      case ACQ -> acquire(event, thread, lock);
      case RACQ -> acquireShared(event, thread, lock);
      case REL -> exclusive[lock] -= release(event, thread, lock, false);
      case RREL -> shared[lock] -= release(event, thread, lock, true);
      default -> {}
    }
  }

  private void acquire(int event, int thread, int lock) {
    int own = ownExclusiveHolds(thread, lock);
    if (own == 0
        && (exclusive[lock] > 0
            || (shared[lock] > 0 && shared[lock] > holds.get(key(thread, lock, true))))) {
      noteTwoHolders(event);
    }
    exclusive[lock]++;
    if (ownersHolds[lock] == 0 || owner[lock] == thread) {
      owner[lock] = thread;
      ownersHolds[lock]++;
    } else {
      holds.addTo(key(thread, lock, false), 1);
    }
  }

  private void acquireShared(int event, int thread, int lock) {
    if (exclusive[lock] > ownExclusiveHolds(thread, lock)) {
      noteTwoHolders(event);
    }
    shared[lock]++;
    holds.addTo(key(thread, lock, true), 1);
  }

  /** Returns the number of holds that end: one, or none. */
  private int release(int event, int thread, int lock, boolean sharing) {
    if (!sharing && owner[lock] == thread && ownersHolds[lock] > 0) {
      ownersHolds[lock]--;
      return 1;
    }
    int count = holds.remove(key(thread, lock, sharing));
    if (count > 1) {
      holds.put(key(thread, lock, sharing), count - 1);
    } else if (count == 0) {
      slips.note(
          Slip.RELEASE_WITHOUT_HOLDER,
          event,
          () ->
              "the thread "
                  + slips.quoted(thread)
                  + " releases the lock "
                  + slips.quoted(lock)
                  + ", which it does not hold"
                  + (sharing ? " in shared mode" : ""));
    }
    return Math.min(count, 1);
  }

  private int ownExclusiveHolds(int thread, int lock) {
    int asOwner = owner[lock] == thread ? ownersHolds[lock] : 0;
    return asOwner
        + (exclusive[lock] > ownersHolds[lock] ? holds.get(key(thread, lock, false)) : 0);
  }

  private void noteTwoHolders(int event) {
    int lock = log.operand(event);
    slips.note(
        Slip.TWO_HOLDERS,
        event,
        () ->
            "the thread "
                + slips.quoted(log.thread(event))
                + " acquires the lock "
                + slips.quoted(lock)
                + " while "
                + (ownersHolds[lock] > 0 ? slips.quoted(owner[lock]) : "another thread")
                + " holds it");
  }

  private static long key(int thread, int lock, boolean sharing) {
    return ((long) thread << Integer.SIZE | lock) << 1 | (sharing ? 1 : 0);
  }
}

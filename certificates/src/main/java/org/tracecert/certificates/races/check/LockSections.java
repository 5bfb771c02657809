package org.tracecert.certificates.races.check;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * The critical sections of a log. A <i>section</i> lasts from an outermost acquire, which names it,
 * to the matching release. A thread's shared and exclusive holds of a lock are counted apart.
 */
final class LockSections {
  /** A thread's hold on a lock, in a list of all current holds on that lock. */
  private static final class Hold {
    final int acquire;
    int depth = 1;
    @Nullable Hold next;

    Hold(int acquire, @Nullable Hold next) {
      this.acquire = acquire;
      this.next = next;
    }
  }

  private final Log log;

  /** For an acquire that opens a section, its release. For any other event, 0. */
  private final int[] release;

  private boolean overlapping;

  LockSections(Log log) {
    this.log = log;
    release = new int[log.size()];
    @Nullable Hold[] holds = new Hold[log.names().size()];
    for (int event = 0; event < log.size(); event++) {
      Op op = log.op(event);
      if (acquires(op) || releases(op)) {
        holds[log.operand(event)] = after(event, holds[log.operand(event)]);
      }
    }
  }

  static boolean acquires(Op op) {
    return op == Op.ACQ || op == Op.RACQ;
  }

  static boolean releases(Op op) {
    return op == Op.REL || op == Op.RREL;
  }

  boolean shared(int event) {
    return log.op(event) == Op.RACQ || log.op(event) == Op.RREL;
  }

  boolean opens(int event) {
    return release[event] > 0;
  }

  /** The release of a section, or the number of events if the log ends first. */
  int release(int section) {
    return release[section];
  }

  /**
   * Whether two sections, the earlier first, exclude each other. Those that overlap in the log do
   * not, so that even an ill-formed log is a correct reordering of itself.
   */
  boolean exclude(int first, int second) {
    return opens(first) && opens(second) && compete(first, second) && release(first) < second;
  }

  /** Whether the log itself gives some lock two holders. */
  boolean overlapping() {
    return overlapping;
  }

  private boolean compete(int one, int other) {
    return log.operand(one) == log.operand(other)
        && log.thread(one) != log.thread(other)
        && !(shared(one) && shared(other));
  }

  private @Nullable Hold after(int event, @Nullable Hold holds) {
    boolean acquires = acquires(log.op(event));
    boolean contested = false;
    Hold before = null;
    for (Hold hold = holds; hold != null; before = hold, hold = hold.next) {
      if (log.thread(hold.acquire) == log.thread(event) && shared(hold.acquire) == shared(event)) {
        hold.depth += acquires ? 1 : -1;
        if (hold.depth > 0) {

          return holds;
        }
        release[hold.acquire] = event;
        if (before == null) {
          return hold.next;
        }
        before.next = hold.next;
        return holds;
      }
      contested |= compete(hold.acquire, event);
    }
    if (!acquires) {
      return holds;
    }
    overlapping |= contested;
    release[event] = log.size();
    return new Hold(event, holds);
  }
}

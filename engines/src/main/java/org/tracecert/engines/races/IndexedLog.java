package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/** A log with its threads numbered from 0, and each outermost acquire paired with its release. */
final class IndexedLog {
  static final int NONE = -1;

  final Log log;
  final int size;
  final int names;
  private final int[] threadOfName;

  private int threads;
  private int @Nullable [] releases;

  IndexedLog(Log log) {
    this.log = log;
    size = log.size();
    names = log.names().size();
    threadOfName = filled(names);
    for (int event = 0; event < size; event++) {
      if (threadOfName[log.thread(event)] == NONE) {
        threadOfName[log.thread(event)] = threads++;
      }
    }
  }

  static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  static boolean reads(Op op) {
    return op == Op.R || op == Op.VR || op == Op.RMW;
  }

  static boolean writes(Op op) {
    return op == Op.W || op == Op.VW || op == Op.RMW;
  }

  int threads() {
    return threads;
  }

  int thread(int event) {
    return threadOfName[log.thread(event)];
  }

  /** The thread that a fork or a join names, or {@link #NONE} if that has no event. */
  int target(int event) {
    return threadOfName[log.operand(event)];
  }

  /** Whether the event is an acquire that lies inside no other of its thread, lock and mode. */
  boolean startsSection(int event) {
    return releaseOf(event) > 0;
  }

  /**
   * The release that ends the section of this acquire, or {@link #size}. It is 0 for other events.
   */
  int releaseOf(int acquire) {
    if (releases == null) {
      releases = matchLocks();
    }
    return releases[acquire];
  }

  /** Whether the first section has to be over when the second starts, as it is in the log. */
  boolean excludesLater(int acquire, int laterAcquire) {
    return log.operand(acquire) == log.operand(laterAcquire)
        && log.thread(acquire) != log.thread(laterAcquire)
        && (log.op(acquire) == Op.ACQ || log.op(laterAcquire) == Op.ACQ)
        && releaseOf(acquire) < laterAcquire;
  }

  /** Each lock has a stack of its unmatched acquires. */
  private int[] matchLocks() {
    int[] releaseOf = new int[size];
    @Nullable IntArrayList[] unmatched = new IntArrayList[names];
    for (int event = 0; event < size; event++) {
      Op op = log.op(event);
      boolean acquires = op == Op.ACQ || op == Op.RACQ;
      if (!acquires && op != Op.REL && op != Op.RREL) {
        continue;
      }
      IntArrayList stack = unmatched[log.operand(event)];
      if (stack == null) {
        stack = new IntArrayList(2);
        unmatched[log.operand(event)] = stack;
      }
      int own = lastOwn(stack, log.thread(event), op == Op.ACQ || op == Op.REL ? Op.ACQ : Op.RACQ);
      if (acquires) {
        stack.add(event);
        releaseOf[event] = own == NONE ? size : 0;
      } else if (own != NONE) {
        int acquire = stack.removeInt(own);
        releaseOf[acquire] = releaseOf[acquire] == size ? event : 0;
      }
    }
    return releaseOf;
  }

  private int lastOwn(IntArrayList acquires, int thread, Op mode) {
    int at = acquires.size() - 1;
    while (at >= 0
        && (log.thread(acquires.getInt(at)) != thread || log.op(acquires.getInt(at)) != mode)) {
      at--;
    }
    return at;
  }
}

package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;

/**
 * A log without its order. Each event gets a stamp, which is a hash of its op, location, value and
 * label, its place in its lane, and the version of its operand that it meets. Two logs are
 * equivalent up to renaming exactly when some renaming gives them the same stamped events.
 *
 * <p>A <i>slot</i> is a name together with its sort, since a lock and a variable may share a name.
 */
final class StampedLog {
  private static final int SORT_BITS = 2;
  private static final long READS_OWN_WRITE = -1;

  final LogRelation relation;
  final Log log;
  final long[] stamps;

  /** The first event of each thread, in order. */
  final IntList starts = new IntArrayList();

  private final int[] laneLengths;
  private final int[] versions;

  /**
   * Under tso: by thread and variable, the writes in the buffer; by variable, who wrote it last.
   */
  private final Long2IntOpenHashMap waiting = new Long2IntOpenHashMap();

  private final Int2IntOpenHashMap lastWriter = new Int2IntOpenHashMap();

  StampedLog(LogRelation relation, Log log, Budget budget) {
    this.relation = relation;
    this.log = log;
    stamps = new long[log.size()];
    laneLengths = new int[LogGraph.lanes(log)];
    versions = new int[slots()];
    lastWriter.defaultReturnValue(-1);
    LogHashes hashes = new LogHashes(log);
    for (int event = 0; event < stamps.length; event++) {
      budget.tick();
      Op op = log.op(event);
      int index = laneLengths[LogGraph.lane(log.thread(event), op)]++;
      if (index == 0 && op != Op.COMMIT) {
        starts.add(event);
      }
      long version =
          op.operandSort() == NameSort.LABEL ? hashes.operand(event) : version(event, op);
      long content = LogHashes.combine(hashes.place(event), hashes.value(event));
      stamps[event] = LogHashes.combine(LogHashes.combine(content, index), version);
    }
  }

  int slots() {
    return log.names().size() << SORT_BITS;
  }

  int threadSlot(int event) {
    return slot(log.thread(event), NameSort.THREAD);
  }

  int operandSlot(int event) {
    return slot(log.operand(event), log.op(event).operandSort());
  }

  static int slot(int name, NameSort sort) {
    return name << SORT_BITS | sort.ordinal();
  }

  static boolean isThread(int slot) {
    return (slot & ((1 << SORT_BITS) - 1)) == NameSort.THREAD.ordinal();
  }

  /** It is negative if the slot is. */
  static int nameOf(int slot) {
    return slot >> SORT_BITS;
  }

  private long version(int event, Op op) {
    int slot = operandSlot(event);
    int thread = log.thread(event);
    boolean tso = relation == LogRelation.TSO;
    long store = (long) thread << Integer.SIZE | slot;
    return switch (op) {
      case R, VR ->
          tso && (waiting.get(store) > 0 || lastWriter.get(slot) == thread)
              ? READS_OWN_WRITE
              : versions[slot];
      case W, VW, RMW -> {
        if (tso) {
          waiting.addTo(store, 1);
        }
        yield tso ? 0 : versions[slot]++;
      }
      case COMMIT -> {
        waiting.addTo(store, -1);
        lastWriter.put(slot, thread);
        yield versions[slot]++;
      }
      case ACQ, REL -> fenced(thread, versions[slot]++);
      case RACQ, RREL -> fenced(thread, versions[slot]);
      case FORK, JOIN -> {
        int other = log.operand(event);
        yield fenced(thread, fenced(other, laneLengths[LogGraph.lane(other, op)]));
      }
      default -> 0;
    };
  }

  /** A fence also keeps its place among the thread's commits. */
  private long fenced(int thread, long version) {
    return LogHashes.combine(version, laneLengths[LogGraph.lane(thread, Op.COMMIT)]);
  }
}

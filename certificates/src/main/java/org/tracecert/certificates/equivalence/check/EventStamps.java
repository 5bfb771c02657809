package org.tracecert.certificates.equivalence.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Names;
import org.tracecert.certificates.equivalence.Op;

/**
 * What neither a swap of independent events nor a renaming changes about an event: its op,
 * location, value and label, and how many events of certain sorts come before it. Each count is of
 * events that it depends on. A stamp is a hash of all that.
 */
final class EventStamps {
  /** In place of a count of writes, for a read that takes its own thread's write under tso. */
  private static final int OWN_WRITE = -1;

  private final Log log;
  private final boolean tso;

  /** By name: the events so far of a thread, other than commits, and its commits. */
  private final int[] steps;

  private final int[] commits;

  /** By name: the exclusive uses so far of a lock, and the writes of a variable to memory. */
  private final int[] lockings;

  private final int[] writes;
  private final int[] lastCommitter;
  private final Map<Long, Integer> buffered = new HashMap<>();

  private EventStamps(LogTrace trace) {
    log = trace.log();
    tso = trace.relation() == LogRelation.TSO;
    steps = new int[log.names().size()];
    commits = steps.clone();
    lockings = steps.clone();
    writes = steps.clone();
    lastCommitter = steps.clone();
    Arrays.fill(lastCommitter, -1);
  }

  static long[] of(LogTrace trace) {
    Log log = trace.log();
    EventStamps counts = new EventStamps(trace);
    long[] texts = hashes(log.texts());
    long[] names = hashes(log.names());
    long[] stamps = new long[log.size()];
    for (int event = 0; event < stamps.length; event++) {
      Op op = log.op(event);
      int location = log.locationCode(event);
      int value = log.valueCode(event);
      long stamp = mix(op.ordinal(), location < 0 ? texts[~location] : location);
      stamp = mix(stamp, value < 0 ? texts[~value] : value);
      stamp = mix(stamp, op.operandSort() == NameSort.LABEL ? names[log.operand(event)] : 0);
      stamps[event] = mix(mix(stamp, counts.ofThread(event)), counts.ofOperand(event));
    }
    return stamps;
  }

  /** Any function would be sound. One that mixes well makes a true difference show. */
  static long mix(long hash, long more) {
    long mixed = (hash * 0x9e3779b97f4a7c15L + more + 1) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 32);
  }

  static long[] hashes(Names names) {
    return IntStream.range(0, names.size()).mapToLong(name -> hash(names.get(name))).toArray();
  }

  static long hash(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return hash;
  }

  private long ofThread(int event) {
    int thread = log.thread(event);
    Op op = log.op(event);
    if (op == Op.COMMIT) {
      return commits[thread]++;
    }
    return pair(EventRules.isFence(op) ? commits[thread] : 0, steps[thread]++);
  }

  private long ofOperand(int event) {
    int operand = log.operand(event);
    Op op = log.op(event);
    if (EventRules.forksOrJoins(op)) {
      return pair(commits[operand], steps[operand]);
    } else if (EventRules.locks(op)) {
      return EventRules.locksExclusively(op) ? lockings[operand]++ : lockings[operand];
    } else if (op.operandSort() != NameSort.VARIABLE) {
      return 0;
    } else if (tso) {
      return underTso(op, log.thread(event), operand);
    }
    return EventRules.writes(op) ? writes[operand]++ : writes[operand];
  }

  /** A read passes only commits that leave it reading the same write. */
  private int underTso(Op op, int thread, int variable) {
    long store = pair(thread, variable);
    if (op == Op.COMMIT) {
      buffered.computeIfPresent(store, (unused, count) -> count == 1 ? null : count - 1);
      lastCommitter[variable] = thread;
      return writes[variable]++;
    } else if (EventRules.writes(op)) {
      buffered.merge(store, 1, Integer::sum);
      return 0;
    }
    return buffered.containsKey(store) || lastCommitter[variable] == thread
        ? OWN_WRITE
        : writes[variable];
  }

  private static long pair(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }
}

package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;

/**
 * {@link EventRules} for a whole log in one pass. The caller visits events in some order and gives
 * each a stamp, and learns the greatest stamp among the visited events that this one depends on.
 * Each array holds the greatest stamp, so far, of a sort of event, by name; -1 if there was none.
 */
final class LogFrontier {
  private record Buffered(int variable, int stamp) {}

  private final Log log;
  private final boolean tso;

  private final int[] inThread;
  private final int[] forkedOrJoined;
  private final int[] locked;
  private final int[] lockedShared;
  private final int[] readFromMemory;
  private final int[] writtenToMemory;

  private final int[] commitsOfThread;
  private final int[] fencesOfThread;
  private final int[] lastCommitter;
  private final Map<Integer, Deque<Buffered>> buffers = new HashMap<>();

  /** How many writes wait in the buffers, by {@link #store}. */
  private final Map<Long, Integer> pending = new HashMap<>();

  LogFrontier(LogRelation relation, Log log) {
    this.log = log;
    tso = relation == LogRelation.TSO;
    inThread = none();
    forkedOrJoined = none();
    locked = none();
    lockedShared = none();
    readFromMemory = none();
    writtenToMemory = none();
    commitsOfThread = none();
    fencesOfThread = none();
    lastCommitter = none();
  }

  int visit(int event, int stamp) {
    int thread = log.thread(event);
    int operand = log.operand(event);
    Op op = log.op(event);
    if (op == Op.COMMIT) {
      return commit(event, thread, operand, stamp);
    }
    int latest = Math.max(inThread[thread], forkedOrJoined[thread]);
    if (EventRules.isFence(op)) {
      latest = Math.max(latest, commitsOfThread[thread]);
      raise(fencesOfThread, thread, stamp);
    }
    if (EventRules.locksExclusively(op)) {
      latest = Math.max(latest, Math.max(lockedShared[operand], raise(locked, operand, stamp)));
    } else if (EventRules.locks(op)) {
      latest = Math.max(latest, locked[operand]);
      raise(lockedShared, operand, stamp);
    } else if (EventRules.forksOrJoins(op)) {
      latest = Math.max(latest, Math.max(inThread[operand], commitsOfThread[operand]));
      raise(forkedOrJoined, operand, stamp);
    } else if (EventRules.writes(op) && tso) {
      buffers
          .computeIfAbsent(thread, unused -> new ArrayDeque<>())
          .add(new Buffered(operand, stamp));
      pending.merge(store(thread, operand), 1, Integer::sum);
    } else if (EventRules.writes(op)) {
      latest = Math.max(latest, writeToMemory(operand, stamp));
    } else if (EventRules.onlyReads(op) && !(tso && pending.containsKey(store(thread, operand)))) {
      // If the last commit is the thread's own, the read could have had that value from the buffer.
      latest =
          tso && lastCommitter[operand] == thread
              ? latest
              : Math.max(latest, writtenToMemory[operand]);
      raise(readFromMemory, operand, stamp);
    }
    raise(inThread, thread, stamp);
    return latest;
  }

  private int commit(int event, int thread, int variable, int stamp) {
    Buffered oldest = buffers.computeIfAbsent(thread, unused -> new ArrayDeque<>()).poll();
    if (oldest == null || oldest.variable() != variable) {
      throw reject(
          "log-commit",
          "event %d, %s, does not commit its thread's oldest buffered write",
          event + 1,
          log.text(event));
    }
    pending.computeIfPresent(
        store(thread, variable), (unused, count) -> count == 1 ? null : count - 1);
    lastCommitter[variable] = thread;
    int latest = Math.max(oldest.stamp(), Math.max(fencesOfThread[thread], forkedOrJoined[thread]));
    latest = Math.max(latest, raise(commitsOfThread, thread, stamp));
    return Math.max(latest, writeToMemory(variable, stamp));
  }

  /** A key that can be compared, so that no choice of names makes a hash map slow. */
  private static long store(int thread, int variable) {
    return (long) thread << Integer.SIZE | variable;
  }

  private int writeToMemory(int variable, int stamp) {
    return Math.max(readFromMemory[variable], raise(writtenToMemory, variable, stamp));
  }

  /** Records the stamp, and returns the greatest one before it. */
  private static int raise(int[] stamps, int name, int stamp) {
    int before = stamps[name];
    stamps[name] = Math.max(before, stamp);
    return before;
  }

  private int[] none() {
    int[] stamps = new int[log.names().size()];
    Arrays.fill(stamps, -1);
    return stamps;
  }
}

package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * The terms in which races are defined, as in {@code Races.agda}. {@link LockSections} has those
 * for locks, {@link ReorderingReplay} says what a correct reordering is, and {@link CausalPasts}
 * gives the orders.
 */
final class RaceDefinition {
  static final int NONE = -1;

  private final LockSections sections;
  private final int[] previous;
  private final int[] source;
  private final Map<Integer, List<Integer>> forksAndJoined = new HashMap<>();

  RaceDefinition(Log log) {
    sections = new LockSections(log);
    previous = new int[log.size()];
    source = new int[log.size()];
    int[] lastOfThread = none(log.names().size());
    int[] lastWrite = none(log.names().size());
    Map<Integer, List<Integer>> forks = new HashMap<>();
    for (int event = 0; event < log.size(); event++) {
      int operand = log.operand(event);
      Op op = log.op(event);
      if (!forks.isEmpty() && forks.containsKey(log.thread(event))) {
        forksAndJoined.put(event, forks.remove(log.thread(event)));
      }
      if (op == Op.FORK) {
        forks.computeIfAbsent(operand, unused -> new ArrayList<>()).add(event);
      } else if (op == Op.JOIN && lastOfThread[operand] != NONE) {
        forksAndJoined
            .computeIfAbsent(event, unused -> new ArrayList<>())
            .add(lastOfThread[operand]);
      }
      previous[event] = lastOfThread[log.thread(event)];
      lastOfThread[log.thread(event)] = event;
      source[event] = reads(op) ? lastWrite[operand] : NONE;
      if (writes(op)) {
        lastWrite[operand] = event;
      }
    }
  }

  static boolean reads(Op op) {
    return op == Op.R || op == Op.VR || op == Op.RMW;
  }

  static boolean writes(Op op) {
    return op == Op.W || op == Op.VW || op == Op.RMW;
  }

  /** Only plain accesses can race. */
  static boolean plain(Op op) {
    return op == Op.R || op == Op.W;
  }

  /** Two threads make plain accesses to one variable, and one writes. */
  static boolean conflict(Log log, int a, int b) {
    return plain(log.op(a))
        && plain(log.op(b))
        && (log.op(a) == Op.W || log.op(b) == Op.W)
        && log.operand(a) == log.operand(b)
        && log.thread(a) != log.thread(b);
  }

  /** One step of thread order. */
  static boolean threadOrder(Log log, int a, int b) {
    return a < b
        && (log.thread(a) == log.thread(b)
            || (log.op(a) == Op.FORK && log.operand(a) == log.thread(b))
            || (log.op(b) == Op.JOIN && log.operand(b) == log.thread(a)));
  }

  LockSections sections() {
    return sections;
  }

  /** The event before this one in its thread, or {@link #NONE}. */
  int previous(int event) {
    return previous[event];
  }

  /** The write that a read reads in the log, or {@link #NONE}. */
  int source(int read) {
    return source[read];
  }

  /**
   * Whether the event is its thread's next, when these events have run, and with each of them all
   * that is before it in thread order.
   */
  boolean isNext(int event, IntPredicate ran) {
    return !ran.test(event)
        && (previous[event] == NONE || ran.test(previous[event]))
        && forksAndJoined.getOrDefault(event, List.of()).stream().allMatch(ran::test);
  }

  static void requireConflict(Log log, int earlier, int later) {
    if (earlier < 0 || earlier >= later || later >= log.size() || !conflict(log, earlier, later)) {
      throw reject(
          "race-conflict",
          "events %d and %d are not an earlier and a later access that conflict",
          earlier + 1,
          later + 1);
    }
  }

  static int[] none(int size) {
    int[] events = new int[size];
    Arrays.fill(events, NONE);
    return events;
  }
}

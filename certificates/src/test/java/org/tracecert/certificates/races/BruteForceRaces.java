package org.tracecert.certificates.races;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/** The definitions of races, read plainly, for a well-formed log of fewer than 32 events. */
public final class BruteForceRaces {
  private record State(int ran, Map<Integer, Integer> lastWrite) {}

  private final Log log;
  private final Map<Boolean, Set<Integer>> reorderings = new HashMap<>();

  public BruteForceRaces(Log log) {
    this.log = log;
  }

  public boolean conflict(int a, int b) {
    return a < b
        && is(a, Op.R, Op.W)
        && is(b, Op.R, Op.W)
        && (is(a, Op.W) || is(b, Op.W))
        && log.operand(a) == log.operand(b)
        && log.thread(a) != log.thread(b);
  }

  /** Each conflicting pair, the earlier event first. */
  public List<int[]> conflicts() {
    return events()
        .boxed()
        .flatMap(b -> events().filter(a -> conflict(a, b)).mapToObj(a -> new int[] {a, b}))
        .toList();
  }

  public int[] racy(RaceOrder order) {
    return events().filter(b -> events().anyMatch(a -> race(order, a, b))).toArray();
  }

  public boolean race(RaceOrder order, int a, int b) {
    if (!conflict(a, b)) {
      return false;
    }
    if (order == RaceOrder.SYNCP) {
      return bothNext(a, b, true);
    }
    Set<Integer> after = new HashSet<>(Set.of(a));
    for (int event = a + 1; event <= b; event++) {
      int to = event;
      boolean reading = order == RaceOrder.SHB && to != b;
      if (after.stream()
          .anyMatch(
              from ->
                  threadOrder(from, to)
                      || synchronises(from, to)
                      || (reading && source(to) == from))) {
        after.add(to);
      }
    }
    return !after.contains(b);
  }

  /** Whether any correct reordering leaves both next. */
  public boolean canRace(int a, int b) {
    return conflict(a, b) && bothNext(a, b, false);
  }

  private boolean bothNext(int a, int b, boolean keepingSections) {
    return reorderings.computeIfAbsent(keepingSections, this::explore).stream()
        .anyMatch(ran -> next(ran, a) && next(ran, b));
  }

  private Set<Integer> explore(boolean keepingSections) {
    Set<State> seen = new HashSet<>();
    Deque<State> open = new ArrayDeque<>(List.of(new State(0, Map.of())));
    while (!open.isEmpty()) {
      State state = open.pop();
      if (!seen.add(state)) {
        continue;
      }
      for (int event : events().filter(e -> allowed(state, e, keepingSections)).toArray()) {
        Map<Integer, Integer> lastWrite = new HashMap<>(state.lastWrite());
        if (is(event, Op.W, Op.VW, Op.RMW)) {
          lastWrite.put(log.operand(event), event);
        }
        open.push(new State(state.ran() | 1 << event, lastWrite));
      }
    }
    return seen.stream().map(State::ran).collect(Collectors.toSet());
  }

  private boolean allowed(State state, int event, boolean keepingSections) {
    if (!next(state.ran(), event)) {
      return false;
    }
    if (is(event, Op.R, Op.VR, Op.RMW)) {
      return state.lastWrite().getOrDefault(log.operand(event), -1) == source(event);
    }
    return !is(event, Op.ACQ, Op.RACQ)
        || events()
            .filter(other -> has(state.ran(), other) && is(other, Op.ACQ, Op.RACQ))
            .filter(
                other ->
                    log.operand(other) == log.operand(event)
                        && log.thread(other) != log.thread(event))
            .filter(other -> is(other, Op.ACQ) || is(event, Op.ACQ))
            .noneMatch(
                other -> holds(state.ran(), other) > 0 || (keepingSections && other > event));
  }

  private boolean next(int ran, int event) {
    return !has(ran, event)
        && events().allMatch(before -> !threadOrder(before, event) || has(ran, before));
  }

  /** How often, after these events, the thread of a lock event holds that lock in that mode. */
  private int holds(int ran, int like) {
    return events()
        .filter(
            e ->
                has(ran, e)
                    && log.thread(e) == log.thread(like)
                    && log.operand(e) == log.operand(like))
        .filter(e -> is(like, Op.ACQ, Op.REL) ? is(e, Op.ACQ, Op.REL) : is(e, Op.RACQ, Op.RREL))
        .map(e -> is(e, Op.ACQ, Op.RACQ) ? 1 : -1)
        .sum();
  }

  private boolean synchronises(int a, int b) {
    boolean locks =
        ((is(a, Op.REL) && is(b, Op.ACQ, Op.RACQ)) || (is(a, Op.RREL) && is(b, Op.ACQ)))
            && holds((1 << a) - 1, a) == 1
            && holds((1 << b) - 1, b) == 0;
    return log.operand(a) == log.operand(b)
        && (locks || (is(a, Op.VW, Op.RMW) && is(b, Op.VR, Op.RMW)));
  }

  private boolean threadOrder(int a, int b) {
    return a < b
        && (log.thread(a) == log.thread(b)
            || (is(a, Op.FORK) && log.operand(a) == log.thread(b))
            || (is(b, Op.JOIN) && log.operand(b) == log.thread(a)));
  }

  private int source(int read) {
    return IntStream.range(0, is(read, Op.R, Op.VR, Op.RMW) ? read : 0)
        .filter(write -> is(write, Op.W, Op.VW, Op.RMW) && log.operand(write) == log.operand(read))
        .max()
        .orElse(-1);
  }

  private boolean is(int event, Op... ops) {
    return Arrays.asList(ops).contains(log.op(event));
  }

  private static boolean has(int set, int event) {
    return (set >> event & 1) == 1;
  }

  private IntStream events() {
    return IntStream.range(0, log.size());
  }
}

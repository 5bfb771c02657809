package org.tracecert.smt.races;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;

/** The relations between a log's events in terms of which races are defined. */
final class LogRelations {
  static final int NONE = -1;

  private static final int MOST_EVENTS = 20_000;

  /** A critical section. If the log ends first, its release is {@link #NONE}. */
  record Section(int acquire, int release) {}

  private record Hold(int thread, int lock, boolean shared) {}

  final Log log;
  private final List<List<Integer>> waitsFor = new ArrayList<>();
  private final int[] source;

  private final Map<Integer, List<Integer>> writes = new HashMap<>();
  private final SortedMap<Integer, List<Section>> sections = new TreeMap<>();

  LogRelations(Log log) {
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Z3", "events in a log");
    Letters.of(log);
    this.log = log;
    source = new int[log.size()];
    Map<Integer, Integer> last = new HashMap<>();
    Map<Integer, List<Integer>> forks = new HashMap<>();
    Map<Hold, Deque<Integer>> acquires = new HashMap<>();
    for (int event = 0; event < log.size(); event++) {
      Op op = log.op(event);
      int operand = log.operand(event);
      List<Integer> before =
          Objects.requireNonNullElseGet(forks.remove(log.thread(event)), ArrayList::new);
      if (op == Op.JOIN && last.containsKey(operand)) {
        before.add(last.get(operand));
      } else if (op == Op.FORK) {
        forks.computeIfAbsent(operand, unused -> new ArrayList<>()).add(event);
      }
      Optional.ofNullable(last.put(log.thread(event), event)).ifPresent(before::add);
      waitsFor.add(before);
      List<Integer> earlierWrites = writes.computeIfAbsent(operand, unused -> new ArrayList<>());
      source[event] =
          reads(event) && !earlierWrites.isEmpty()
              ? earlierWrites.get(earlierWrites.size() - 1)
              : NONE;
      if (op == Op.W || op == Op.VW || op == Op.RMW) {
        earlierWrites.add(event);
      } else if (op.operandSort() == NameSort.LOCK && op != Op.REQ) {
        Hold hold = new Hold(log.thread(event), operand, shared(event));
        follow(event, acquires.computeIfAbsent(hold, unused -> new ArrayDeque<>()));
      }
    }
    acquires.values().stream()
        .filter(open -> !open.isEmpty())
        .map(Deque::getLast)
        .sorted()
        .forEach(acquire -> add(new Section(acquire, NONE)));
  }

  /** The events right before this one in thread order. */
  List<Integer> waitsFor(int event) {
    return waitsFor.get(event);
  }

  boolean reads(int event) {
    return log.op(event) == Op.R || log.op(event) == Op.VR || log.op(event) == Op.RMW;
  }

  /** The write that the event reads, or {@link #NONE}. */
  int source(int event) {
    return source[event];
  }

  /** All writes of the event's variable. */
  List<Integer> writes(int event) {
    return writes.getOrDefault(log.operand(event), List.of());
  }

  /** The sections of each lock. */
  Collection<List<Section>> sections() {
    return sections.values();
  }

  /** Whether two sections of a lock exclude each other, and the first is the earlier. */
  boolean exclude(Section first, Section second) {
    return first.release() != NONE
        && first.release() < second.acquire()
        && log.thread(first.acquire()) != log.thread(second.acquire())
        && !(shared(first.acquire()) && shared(second.acquire()));
  }

  boolean plain(int event) {
    return log.op(event) == Op.R || log.op(event) == Op.W;
  }

  void requireConflict(int earlier, int later) {
    Unstatable.unless(
        0 <= earlier
            && earlier < later
            && later < log.size()
            && plain(earlier)
            && plain(later)
            && !(reads(earlier) && reads(later))
            && log.operand(earlier) == log.operand(later)
            && log.thread(earlier) != log.thread(later),
        "a pair of events does not conflict");
  }

  private boolean shared(int event) {
    return log.op(event) == Op.RACQ || log.op(event) == Op.RREL;
  }

  private void follow(int event, Deque<Integer> open) {
    if (log.op(event) == Op.ACQ || log.op(event) == Op.RACQ) {

      open.push(event);
    } else if (open.size() == 1) {
      add(new Section(open.pop(), event));
    } else {
      open.poll();
    }
  }

  private void add(Section section) {
    sections
        .computeIfAbsent(log.operand(section.acquire()), unused -> new ArrayList<>())
        .add(section);
  }
}

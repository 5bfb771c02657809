package org.tracecert.formats.lowering;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tracecert.certificates.relational.EventProgram.Cause;

/**
 * Runs a thread's code on all of its paths at once. Paths that reach one instruction with the same
 * rounds of each loop behind them are joined, so the events grow with the length of the unrolled
 * code, and not with the number of its paths.
 */
final class LoopUnroller {
  private static final int MAX_STEPS = 1_000_000;

  /** An instruction, with the jumps back so far to those targets that can still be jumped to. */
  private record Point(int step, int stepsAhead, int rounds, Map<Integer, Integer> jumpsBack) {}

  /** Whatever can lead to a point comes before it, so that its paths arrive before it is run. */
  private static final Comparator<Point> EARLIEST_FIRST =
      Comparator.comparingInt((Point point) -> -point.stepsAhead())
          .thenComparingInt(Point::rounds)
          .thenComparingInt(Point::step)
          .thenComparing(point -> point.jumpsBack().toString());

  private final EventTable table;
  private final List<CodeStep> code;
  private final int unroll;
  private final boolean followsConstantLoops;
  private final TreeMap<Point, List<PathState>> waiting = new TreeMap<>(EARLIEST_FIRST);

  /** For each step, those that can be reached from it. It is empty for code without loops. */
  private final List<BitSet> ahead = new ArrayList<>();

  /** For each target of a jump back, the steps that make such a jump. */
  private final Map<Integer, BitSet> loops = new HashMap<>();

  private int current;

  LoopUnroller(EventTable table, List<CodeStep> code, int unroll, boolean followsConstantLoops) {
    this.table = table;
    this.code = code;
    this.unroll = unroll;
    this.followsConstantLoops = followsConstantLoops;
    for (int step = 0; step < code.size(); step++) {
      for (int target : code.get(step).targets()) {
        if (target <= step) {
          loops.computeIfAbsent(target, unused -> new BitSet()).set(step);
        }
      }
    }
    if (!loops.isEmpty()) {
      findStepsAhead();
    }
  }

  private void findStepsAhead() {
    for (int step = 0; step <= code.size(); step++) {
      ahead.add(new BitSet());
      ahead.get(step).set(step);
    }
    boolean grown = true;
    while (grown) {
      grown = false;
      for (int step = code.size() - 1; step >= 0; step--) {
        BitSet reached = ahead.get(step);
        int before = reached.cardinality();
        code.get(step).targets().forEach(target -> reached.or(ahead.get(target)));
        if (code.get(step).fallsThrough()) {
          reached.or(ahead.get(step + 1));
        }
        grown |= reached.cardinality() > before;
      }
    }
  }

  /** Runs the code, and gives the state of the paths that reach its end. */
  PathState run(ThreadRun thread, PathState start) {
    List<PathState> finished = new ArrayList<>();
    arrive(0, start);
    int steps = 0;
    while (!waiting.isEmpty()) {
      Map.Entry<Point, List<PathState>> next = waiting.pollFirstEntry();
      current = next.getKey().step();
      if (current == code.size()) {
        finished.addAll(next.getValue());
        continue;
      }
      for (PathState state : joined(next.getValue(), followsConstantLoops && hasLoopAhead())) {
        if (++steps > MAX_STEPS) {
          throw new TestTooLarge("a thread runs for more than " + MAX_STEPS + " instructions");
        }
        arrive(current + 1, thread.perform(code.get(current), state));
      }
    }
    return finished.isEmpty() ? new PathState(table.values) : joined(finished, false).get(0);
  }

  /** These paths take the current step's jump with this index. */
  void jump(int index, PathState state, boolean onConstants) {
    int target = code.get(current).targets().get(index);
    boolean counts = target <= current && !(onConstants && followsConstantLoops);
    if (counts && state.jumpsBack.merge(target, 1, Integer::sum) > unroll) {
      String reason = "a thread jumps back more than " + unroll + " times to one instruction";
      table.exclude(Cause.LOOP, state.guard(), reason, EventTable.NOWHERE);
    } else {
      arrive(target, state);
    }
  }

  private void arrive(int step, PathState state) {
    if (state.isReached()) {
      if (!loops.isEmpty()) {
        state.jumpsBack.keySet().removeIf(target -> !canJumpBack(step, target));
      }
      int rounds = 0;
      for (int jumps : state.jumpsBack.values()) {
        rounds += jumps;
      }
      int stepsAhead = loops.isEmpty() ? 0 : ahead.get(step).cardinality();
      Point point = new Point(step, stepsAhead, rounds, new TreeMap<>(state.jumpsBack));
      waiting.computeIfAbsent(point, unused -> new ArrayList<>()).add(state);
    }
  }

  private boolean canJumpBack(int step, int target) {
    return ahead.get(step).intersects(Objects.requireNonNull(loops.get(target)));
  }

  private boolean hasLoopAhead() {
    return !loops.isEmpty()
        && loops.keySet().stream().anyMatch(target -> canJumpBack(current, target));
  }

  /** Joins the outcomes of one test first, since that gives back the guard from before it. */
  private static List<PathState> joined(List<PathState> states, boolean keepConstants) {
    boolean joining = states.size() > 1;
    while (joining) {
      joining = joinTwo(states, true, keepConstants) || joinTwo(states, false, keepConstants);
    }
    return states;
  }

  private static boolean joinTwo(List<PathState> states, boolean siblings, boolean keepConstants) {
    for (int second = states.size() - 1; second > 0; second--) {
      for (int first = second - 1; first >= 0; first--) {
        PathState kept = states.get(first);
        if ((!siblings || kept.isSiblingOf(states.get(second)))
            && (!keepConstants || kept.agreesOnConstants(states.get(second)))) {
          kept.join(states.remove(second));
          return true;
        }
      }
    }
    return false;
  }
}

package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** A breadth-first search of positions, in which a thread never puts off a release. */
final class PositionSearch {
  final List<int[]> positions = new ArrayList<>();

  private final PvControlFlow flow;
  private final Budget budget;
  private final Map<IntArrayList, Integer> numbers = new HashMap<>();
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList causes = new IntArrayList();

  private final IntArrayList depths = new IntArrayList();

  /**
   * For each state, the last one on the way to it, itself included, at a depth that is 2 to a
   * power.
   */
  private final IntArrayList landmarks = new IntArrayList();

  PositionSearch(PvControlFlow flow, Budget budget) {
    this.flow = flow;
    this.budget = budget;

    number(flow.start(), -1, -1);
  }

  /** The control-flow graph of the whole program. */
  static Runs.Positions graph(PvControlFlow flow, Budget budget) {
    PositionSearch search = new PositionSearch(flow, budget);
    List<int[]> transitions = new ArrayList<>();
    for (int state = 0; state < search.positions.size(); state++) {
      int[] position = search.positions.get(state);
      int[] free = flow.free(position);
      for (int thread = 0; thread < flow.threads(); thread++) {
        for (int action : flow.enabled(position, free, thread)) {
          transitions.add(new int[] {state, action, search.follow(state, action)});
        }
      }
    }
    return new Runs.Positions(
        search.positions.toArray(int[][]::new), transitions.toArray(int[][]::new));
  }

  /** The state after an action and the releases that must follow it. */
  int follow(int state, int action) {
    int[] moved = positions.get(state).clone();
    perform(moved, action, done -> {});
    return number(moved, state, action);
  }

  private void perform(int[] position, int action, IntConsumer log) {
    int thread = flow.action(action).thread();
    for (int next = action; next >= 0; next = forced(flow.point(thread, position[thread]))) {
      log.accept(next);
      flow.perform(position, next);
    }
  }

  private int forced(PvControlFlow.Point point) {
    boolean forced =
        point.next().length == 1 && !point.mayEnd() && !flow.action(point.next()[0]).takes();
    return forced ? point.next()[0] : -1;
  }

  private int number(int[] position, int parent, int cause) {
    Integer known = numbers.putIfAbsent(IntArrayList.wrap(position), positions.size());
    if (known != null) {
      return known;
    }
    budget.visit();
    requireBounded(position, parent);
    positions.add(position);
    parents.add(parent);
    causes.add(cause);
    return positions.size() - 1;
  }

  /**
   * A run that returns to its points with more units and none fewer can do so for ever. As in
   * Brent's search for a cycle, a new position is compared with only one before it.
   */
  private void requireBounded(int[] position, int parent) {
    int depth = parent < 0 ? 0 : depths.getInt(parent) + 1;
    depths.add(depth);
    landmarks.add(Integer.bitCount(depth) <= 1 ? positions.size() : landmarks.getInt(parent));
    if (parent >= 0 && covers(position, positions.get(landmarks.getInt(parent)))) {
      int place = Arrays.mismatch(position, positions.get(landmarks.getInt(parent)));
      throw new LimitReached(
          "the units of '"
              + flow.name(flow.signals().get(place - flow.threads()))
              + "' can grow without bound, so there are infinitely many positions; bound them with a second semaphore, or give --unroll");
    }
  }

  private boolean covers(int[] later, int[] earlier) {
    return Arrays.equals(later, 0, flow.threads(), earlier, 0, flow.threads())
        && IntStream.range(flow.threads(), later.length).allMatch(i -> later[i] >= earlier[i]);
  }

  /** All actions from the start to a state. */
  int[] runTo(int state) {
    IntArrayList steps = new IntArrayList();
    for (int at = state; at > 0; at = parents.getInt(at)) {
      steps.add(causes.getInt(at));
    }
    IntArrayList run = new IntArrayList();
    int[] position = flow.start();
    while (!steps.isEmpty()) {
      perform(position, steps.popInt(), run::add);
    }
    return run.toIntArray();
  }
}

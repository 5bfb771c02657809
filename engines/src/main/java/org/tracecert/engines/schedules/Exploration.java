package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.engines.Budget;

/** A breadth-first search of positions, in which a thread never puts off a release. */
final class Exploration {
  final List<int[]> positions = new ArrayList<>();

  private final ControlFlow flow;
  private final Budget budget;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList causes = new IntArrayList();

  Exploration(ControlFlow flow, Budget budget) {
    this.flow = flow;
    this.budget = budget;
    number(new int[flow.threads()], -1, -1);
  }

  /** The control-flow graph of the whole program. */
  static Runs.Positions graph(ControlFlow flow, Budget budget) {
    Exploration search = new Exploration(flow, budget);
    List<int[]> transitions = new ArrayList<>();
    for (int state = 0; state < search.positions.size(); state++) {
      int[] position = search.positions.get(state);
      int[] free = search.free(position);
      for (int thread = 0; thread < position.length; thread++) {
        for (int action : search.enabled(position, free, thread)) {
          transitions.add(new int[] {state, action, search.follow(state, action)});
        }
      }
    }
    return new Runs.Positions(
        search.positions.toArray(int[][]::new), transitions.toArray(int[][]::new));
  }

  /** The free units of each resource. */
  int[] free(int[] position) {
    int[] free = new int[flow.resources()];
    Arrays.setAll(free, flow::capacity);
    for (int thread = 0; thread < position.length; thread++) {
      int[] held = flow.point(thread, position[thread]).held();
      for (int r = 0; r < free.length; r++) {
        free[r] -= held[r];
      }
    }
    return free;
  }

  int[] enabled(int[] position, int[] free, int thread) {
    IntArrayList enabled = new IntArrayList();
    for (int action : flow.point(thread, position[thread]).next()) {
      if (!flow.action(action).takes() || free[flow.action(action).resource()] > 0) {
        enabled.add(action);
      }
    }
    return enabled.toIntArray();
  }

  /** The state after an action and the releases that must follow it. */
  int follow(int state, int action) {
    int[] moved = positions.get(state).clone();
    for (int next = action; next >= 0; next = forcedAfter(next)) {
      moved[flow.action(next).thread()] = flow.target(next);
    }
    return number(moved, state, action);
  }

  private int forcedAfter(int action) {
    ControlFlow.Point point = flow.point(flow.action(action).thread(), flow.target(action));
    boolean forced =
        point.next().length == 1 && !point.mayEnd() && !flow.action(point.next()[0]).takes();
    return forced ? point.next()[0] : -1;
  }

  private int number(int[] position, int parent, int cause) {
    Integer known = numbers.putIfAbsent(new String(position, 0, position.length), positions.size());
    if (known != null) {
      return known;
    }
    budget.visit();
    positions.add(position);
    parents.add(parent);
    causes.add(cause);
    return positions.size() - 1;
  }

  /** All actions from the start to a state. */
  int[] runTo(int state) {
    IntArrayList steps = new IntArrayList();
    for (int at = state; at > 0; at = parents.getInt(at)) {
      steps.add(causes.getInt(at));
    }
    IntArrayList run = new IntArrayList();
    while (!steps.isEmpty()) {
      for (int action = steps.popInt(); action >= 0; action = forcedAfter(action)) {
        run.add(action);
      }
    }
    return run.toIntArray();
  }
}

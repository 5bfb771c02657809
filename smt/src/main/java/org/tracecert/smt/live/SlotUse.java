package org.tracecert.smt.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.smt.live.RoutineGraph.Edge;

/** Finds the live slots, by walking back along all paths from each use of a lock. */
final class SlotUse {
  /** A step back to a point, with the name that each slot has there. */
  private record StepBack(int point, IntUnaryOperator name) {}

  private record LiveSlot(int point, int slot) {}

  private final RoutineGraph graph;
  private final Map<Integer, List<StepBack>> stepsBack = new HashMap<>();
  private final Deque<LiveSlot> open = new ArrayDeque<>();

  private SlotUse(RoutineGraph graph) {
    this.graph = graph;
  }

  static void markLive(RoutineGraph graph) {
    SlotUse use = new SlotUse(graph);
    for (int point = 0; point < graph.points.size(); point++) {
      for (Edge edge : graph.points.get(point).edges) {
        use.note(point, edge);
      }
    }
    while (!use.open.isEmpty()) {
      LiveSlot live = use.open.pop();
      for (StepBack back : use.stepsBack.getOrDefault(live.point(), List.of())) {
        use.mark(back.point(), back.name().applyAsInt(live.slot()));
      }
    }
  }

  private void note(int point, Edge edge) {
    mark(point, edge.slot());
    if (edge.event() == Event.CALL) {
      int end = Objects.requireNonNull(graph.ends.get(edge.entry()));
      add(edge.entry(), new StepBack(point, slot -> slot));
      add(edge.target(), new StepBack(end, slot -> slot));
    } else {
      add(edge.target(), new StepBack(point, slot -> slot));
    }
    if (edge.event() == Event.SPAWN) {
      add(edge.entry(), new StepBack(point, edge.sources()::get));
    }
  }

  private void add(int from, StepBack back) {
    stepsBack.computeIfAbsent(from, unused -> new ArrayList<>()).add(back);
  }

  private void mark(int point, int slot) {
    if (slot != RoutineGraph.NONE && !graph.points.get(point).live.get(slot)) {
      graph.points.get(point).live.set(slot);
      open.push(new LiveSlot(point, slot));
    }
  }
}

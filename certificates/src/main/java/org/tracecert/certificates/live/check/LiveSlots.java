package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.ControlGraph;
import org.tracecert.certificates.live.ControlGraph.Edge;
import org.tracecert.certificates.live.ControlGraph.Point;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule.Event;

/** A slot is live where some path, through calls, returns and spawns, takes or releases it. */
final class LiveSlots {
  /** A way to arrive from a point; for the entry of a new process, with its slots' sources. */
  private record Arrival(int from, @Nullable List<Integer> sources) {}

  private record Use(int point, int slot) {}

  private LiveSlots() {}

  static void fill(ControlGraph graph) {
    List<Point> points = graph.points();
    List<List<Arrival>> arrivals = new ArrayList<>();
    Map<Routine, Integer> ends = new HashMap<>();
    for (Point point : points) {
      ends.put(point.routine(), arrivals.size());
      arrivals.add(new ArrayList<>());
    }
    Deque<Use> uses = new ArrayDeque<>();
    for (int point = 0; point < points.size(); point++) {
      for (Edge edge : points.get(point).edges()) {
        int before = point;
        if (edge.event() == Event.CALL) {
          arrivals.get(edge.entry()).add(new Arrival(point, null));
          before = Objects.requireNonNull(ends.get(points.get(edge.entry()).routine()));
        } else if (edge.event() == Event.SPAWN) {
          arrivals.get(edge.entry()).add(new Arrival(point, edge.sources()));
        }
        arrivals.get(edge.target()).add(new Arrival(before, null));
        uses.push(new Use(point, edge.slot()));
      }
    }
    while (!uses.isEmpty()) {
      stopIfInterrupted();
      Use use = uses.pop();
      BitSet live = points.get(use.point()).live();
      if (use.slot() != ControlGraph.NONE && !live.get(use.slot())) {
        live.set(use.slot());
        for (Arrival arrival : arrivals.get(use.point())) {
          List<Integer> sources = arrival.sources();
          uses.push(
              new Use(arrival.from(), sources == null ? use.slot() : sources.get(use.slot())));
        }
      }
    }
  }
}

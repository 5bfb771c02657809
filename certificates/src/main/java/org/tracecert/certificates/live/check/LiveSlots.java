package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.live.check.ControlGraph.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;

/** A slot is live where some path, through calls, returns and spawns, takes or releases it. */
final class LiveSlots {
  /** A way to arrive from a point; for the entry of a new process, with its slots' sources. */
  private record Arrival(int from, @Nullable List<Integer> sources) {
    /** The slots that are live before, given those that are live after. */
    BitSet before(BitSet after) {
      if (sources == null) {
        return after;
      }
      BitSet before = new BitSet();
      after.stream().map(sources::get).filter(slot -> slot != NONE).forEach(before::set);
      return before;
    }
  }

  private LiveSlots() {}

  static void fill(ControlGraph graph) {
    List<Point> points = graph.points();
    List<List<Arrival>> arrivals = arrivals(points);
    Set<Integer> grown = new LinkedHashSet<>();
    for (int point = points.size() - 1; point >= 0; point--) {
      for (Edge edge : points.get(point).edges()) {
        if (edge.slot() != NONE) {
          points.get(point).live().set(edge.slot());
          grown.add(point);
        }
      }
    }
    while (!grown.isEmpty()) {
      Integer point = grown.iterator().next();
      grown.remove(point);
      for (Arrival arrival : arrivals.get(point)) {
        stopIfInterrupted();
        BitSet live = points.get(arrival.from()).live();
        int known = live.cardinality();
        live.or(arrival.before(points.get(point).live()));
        if (live.cardinality() > known) {
          grown.add(arrival.from());
        }
      }
    }
  }

  private static List<List<Arrival>> arrivals(List<Point> points) {
    List<List<Arrival>> arrivals = new ArrayList<>();
    Map<Routine, Integer> ends = new HashMap<>();
    for (int point = 0; point < points.size(); point++) {
      arrivals.add(new ArrayList<>());
      ends.put(points.get(point).routine(), point);
    }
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
      }
    }
    return arrivals;
  }
}

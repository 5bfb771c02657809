package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Routine;
import org.tracecert.engines.Budget;

/**
 * Finds the slots that are still of use at each point. The automaton forgets the others, so its
 * size depends on how many locks are in use at once, and not on how many there are.
 */
final class SlotLiveness {
  /** What is live at some point is live at {@code point}, under the names {@code sources}. */
  private record Reader(RoutinePoint point, @Nullable IntList sources) {}

  private final Map<RoutinePoint, List<Reader>> readers = new HashMap<>();
  private final Deque<RoutinePoint> changed = new ArrayDeque<>();

  private SlotLiveness() {}

  static void compute(Map<Routine, List<RoutinePoint>> routines, Budget budget) {
    SlotLiveness liveness = new SlotLiveness();
    for (List<RoutinePoint> points : routines.values()) {
      for (RoutinePoint point : points) {
        point.steps.forEach(step -> liveness.connect(point, step, routines));
        liveness.changed.push(point);
      }
    }
    while (!liveness.changed.isEmpty()) {
      budget.tick();
      liveness.propagate(liveness.changed.remove());
    }
  }

  private void connect(
      RoutinePoint point, RoutineStep step, Map<Routine, List<RoutinePoint>> routines) {
    if (step instanceof RoutineStep.Call call) {
      List<RoutinePoint> callee = Objects.requireNonNull(routines.get(call.entry().routine));
      read(call.entry(), new Reader(point, null));
      read(call.target(), new Reader(callee.get(callee.size() - 1), null));
      return;
    }
    read(step.target(), new Reader(point, null));
    if (step instanceof RoutineStep.Acquire acquire) {
      point.live.set(acquire.slot());
    } else if (step instanceof RoutineStep.Release release) {
      point.live.set(release.slot());
    } else if (step instanceof RoutineStep.Spawn spawn) {
      read(spawn.entry(), new Reader(point, spawn.sources()));
    }
  }

  private void read(RoutinePoint point, Reader reader) {
    readers.computeIfAbsent(point, unused -> new ArrayList<>()).add(reader);
  }

  private void propagate(RoutinePoint point) {
    for (Reader reader : readers.getOrDefault(point, List.of())) {
      BitSet live = reader.point().live;
      int before = live.cardinality();
      IntList sources = reader.sources();
      if (sources == null) {
        live.or(point.live);
      } else {
        point.live.stream().map(sources::getInt).filter(slot -> slot >= 0).forEach(live::set);
      }
      if (live.cardinality() > before) {
        changed.add(reader.point());
      }
    }
  }
}

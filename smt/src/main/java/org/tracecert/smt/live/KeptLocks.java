package org.tracecert.smt.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.smt.live.LockStacks.Holding;
import org.tracecert.smt.live.RoutineGraph.Edge;
import org.tracecert.smt.live.RoutineGraph.Point;

/**
 * Finds the keepable slots. Slots that spawns connect are one family. The keepable families are the
 * greatest set in which each is held at a checkpoint, at the end of a process, or at a point whose
 * moves all take keepable locks. Two processes never hold a gate, which is a family of one lock, so
 * a wait is not justified by a reason that shares a gate with it.
 */
final class KeptLocks {
  private record Slot(String process, int number) {}

  /** The {@code held} families are keepable if all the {@code awaited} are. */
  private record Reason(Set<Slot> held, Set<Slot> awaited) {}

  /** A union-find forest, whose roots stand for the families. */
  private final Map<Slot, Slot> parents = new HashMap<>();

  private KeptLocks() {}

  static void markKeepable(RoutineGraph graph, List<Holding> reachable) {
    KeptLocks locks = new KeptLocks();
    graph.points.forEach(point -> point.edges.forEach(edge -> locks.connect(point, edge)));
    Set<Reason> reasons = new HashSet<>();
    for (Holding holding : reachable) {
      Point point = graph.points.get(holding.point());
      boolean returns = point.edges.isEmpty() && point.routine.proc() != null;
      boolean stops = !returns && point.edges.stream().allMatch(e -> e.event() == Event.ACQ);
      if (point.checkpoint || stops) {
        Stream<Integer> awaited =
            point.checkpoint ? Stream.empty() : point.edges.stream().map(Edge::slot);
        reasons.add(
            new Reason(
                locks.families(point, holding.held().stream()), locks.families(point, awaited)));
      }
    }
    Set<Slot> kept = greatestJustified(reasons, locks.createdOften(graph));
    Map<String, BitSet> keepable = new HashMap<>();
    for (Point point : graph.points) {
      point.keepable = keepable.computeIfAbsent(point.routine.process(), unused -> new BitSet());
    }
    for (Slot slot : List.copyOf(locks.parents.keySet())) {
      Objects.requireNonNull(keepable.get(slot.process()))
          .set(slot.number(), kept.contains(locks.family(slot)));
    }
  }

  private static Set<Slot> greatestJustified(Set<Reason> reasons, Set<Slot> noGates) {
    while (true) {
      Map<Slot, List<Set<Slot>>> heldWith = new HashMap<>();
      for (Reason reason : reasons) {
        for (Slot lock : reason.held()) {
          heldWith.computeIfAbsent(lock, unused -> new ArrayList<>()).add(reason.held());
        }
      }
      BiPredicate<Reason, Slot> mayWaitFor =
          (waiter, lock) ->
              heldWith.getOrDefault(lock, List.of()).stream()
                  .anyMatch(
                      other ->
                          other.stream()
                              .filter(waiter.held()::contains)
                              .allMatch(noGates::contains));
      if (!reasons.removeIf(
          reason -> !reason.awaited().stream().allMatch(lock -> mayWaitFor.test(reason, lock)))) {
        return heldWith.keySet();
      }
    }
  }

  /**
   * A {@code new} counts once in the body of a root that runs straight and once, and else twice.
   */
  private Set<Slot> createdOften(RoutineGraph graph) {
    Point start = graph.points.get(0);
    boolean once =
        IntStream.range(0, graph.points.size())
            .allMatch(
                number -> {
                  Point point = graph.points.get(number);
                  boolean root = point.routine.equals(start.routine);
                  return point.edges.stream()
                      .allMatch(edge -> edge.entry() != 0 && (!root || edge.target() > number));
                });
    Map<Slot, Integer> creations = new HashMap<>();
    for (Point point : graph.points) {
      int weight = once && point.routine.equals(start.routine) ? 1 : 2;
      for (Edge edge : point.edges) {
        IntStream.range(0, edge.sources().size())
            .filter(number -> edge.sources().get(number) == RoutineGraph.NONE)
            .mapToObj(number -> family(new Slot(Objects.requireNonNull(edge.name()), number)))
            .forEach(lock -> creations.merge(lock, weight, Integer::sum));
      }
    }
    creations.values().removeIf(count -> count == 1);
    return creations.keySet();
  }

  private void connect(Point point, Edge edge) {
    for (int number = 0; number < edge.sources().size(); number++) {
      int source = edge.sources().get(number);
      if (source != RoutineGraph.NONE) {
        Slot child = family(new Slot(Objects.requireNonNull(edge.name()), number));
        parents.put(child, family(new Slot(point.routine.process(), source)));
      }
    }
  }

  private Set<Slot> families(Point point, Stream<Integer> slots) {
    return slots
        .map(number -> family(new Slot(point.routine.process(), number)))
        .collect(Collectors.toSet());
  }

  private Slot family(Slot slot) {
    Slot root = slot;
    while (!parents.getOrDefault(root, root).equals(root)) {
      root = parents.getOrDefault(root, root);
    }
    for (Slot below = slot; below != null; ) {
      Slot above = parents.put(below, root);
      below = root.equals(above) ? null : above;
    }
    return root;
  }
}

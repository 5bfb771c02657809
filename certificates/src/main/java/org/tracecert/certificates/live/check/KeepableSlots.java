package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;

/**
 * Which locks can be held for ever. A process that keeps a lock holds it at its end, or again and
 * again at a checkpoint, or while it waits for locks that are all kept. Slots that spawns connect
 * count as one lock, and the keepable ones are the greatest set that is justified in this way.
 */
final class KeepableSlots {
  private record Slot(String process, int number) {}

  /** A process can stay for ever with the {@code held} locks if the {@code awaited} are kept. */
  private record Stall(List<Slot> held, List<Slot> awaited) {}

  private final Map<Slot, List<Slot>> links = new HashMap<>();

  /** For each slot, the one that stands for all that it is connected to. */
  private final Map<Slot, Slot> families = new HashMap<>();

  private KeepableSlots() {}

  static void fill(ControlGraph graph, List<StackDiscipline.At> reachable) {
    KeepableSlots analysis = new KeepableSlots();
    graph.points().forEach(point -> point.edges().forEach(edge -> analysis.link(point, edge)));
    Set<Stall> stalls = new HashSet<>();
    reachable.forEach(
        at -> analysis.stall(graph.points().get(at.point()), at.held()).ifPresent(stalls::add));
    Set<Slot> kept = new HashSet<>();
    do {
      stopIfInterrupted();
      kept.clear();
      stalls.forEach(stall -> kept.addAll(stall.held()));
    } while (stalls.removeIf(stall -> !kept.containsAll(stall.awaited())));
    Map<String, BitSet> keepable = new HashMap<>();
    graph.points().forEach(point -> keepable.put(point.routine().process(), point.keepable()));
    analysis.families.forEach(
        (slot, family) ->
            Objects.requireNonNull(keepable.get(slot.process()))
                .set(slot.number(), kept.contains(family)));
  }

  private void link(Point point, Edge edge) {
    for (int number = 0; number < edge.sources().size(); number++) {
      if (edge.sources().get(number) != ControlGraph.NONE) {
        Slot parents = new Slot(point.routine().process(), edge.sources().get(number));
        Slot childs = new Slot(Objects.requireNonNull(edge.name()), number);
        links.computeIfAbsent(parents, unused -> new ArrayList<>()).add(childs);
        links.computeIfAbsent(childs, unused -> new ArrayList<>()).add(parents);
      }
    }
  }

  private Optional<Stall> stall(Point point, List<Integer> held) {
    if (point.checkpoint()) {
      return Optional.of(new Stall(families(point, held), List.of()));
    }
    boolean returns = point.edges().isEmpty() && point.routine().proc() != null;
    if (returns || point.edges().stream().anyMatch(edge -> edge.event() != Event.ACQ)) {
      return Optional.empty();
    }
    List<Integer> awaited = point.edges().stream().map(Edge::slot).toList();
    return Optional.of(new Stall(families(point, held), families(point, awaited)));
  }

  private List<Slot> families(Point point, List<Integer> slots) {
    stopIfInterrupted();
    return slots.stream().map(slot -> family(new Slot(point.routine().process(), slot))).toList();
  }

  private Slot family(Slot slot) {
    Deque<Slot> open = new ArrayDeque<>(List.of(slot));
    while (!open.isEmpty()) {
      Slot next = open.remove();
      if (families.putIfAbsent(next, slot) == null) {
        open.addAll(links.getOrDefault(next, List.of()));
      }
    }
    return Objects.requireNonNull(families.get(slot));
  }
}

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
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;

/**
 * Which locks can be held for ever. A process that keeps a lock holds it at its end, or again and
 * again at a checkpoint, or while it waits for locks that are all kept. Slots that spawns connect
 * count as one lock, and the keepable ones are the greatest set that is justified in this way.
 *
 * <p>A gate is a lock of which there is only one. Whoever waits with a gate waits for a process
 * that does not hold that gate.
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
    Set<Slot> many = analysis.manyLocks(graph);
    Map<Slot, List<Stall>> keepers = new HashMap<>();
    do {
      keepers.clear();
      for (Stall stall : stalls) {
        stall
            .held()
            .forEach(lock -> keepers.computeIfAbsent(lock, unused -> new ArrayList<>()).add(stall));
      }
    } while (stalls.removeIf(stall -> !isJustified(stall, keepers, many)));
    Map<String, BitSet> keepable = new HashMap<>();
    graph.points().forEach(point -> keepable.put(point.routine().process(), point.keepable()));
    analysis.families.forEach(
        (slot, family) ->
            Objects.requireNonNull(keepable.get(slot.process()))
                .set(slot.number(), keepers.containsKey(family)));
  }

  /** Each awaited lock is held in a stall that shares no gate with this one. */
  private static boolean isJustified(Stall stall, Map<Slot, List<Stall>> keepers, Set<Slot> many) {
    stopIfInterrupted();
    Set<Slot> gates = new HashSet<>(stall.held());
    gates.removeIf(many::contains);
    return stall.awaited().stream()
        .allMatch(
            lock ->
                keepers.getOrDefault(lock, List.of()).stream()
                    .anyMatch(keeper -> keeper.held().stream().noneMatch(gates::contains)));
  }

  /**
   * The families that are no gates. A gate is a global lock, or is made by just one {@code new} in
   * the root's own body, where that has no loop and is never spawned.
   */
  private Set<Slot> manyLocks(ControlGraph graph) {
    Routine root = graph.points().get(0).routine();
    boolean repeats = false;
    for (int number = 0; number < graph.points().size(); number++) {
      for (Edge edge : graph.points().get(number).edges()) {
        boolean inRoot = graph.points().get(number).routine().equals(root);
        repeats |= edge.entry() == 0 || (inRoot && edge.target() <= number);
      }
    }
    Set<Slot> made = new HashSet<>();
    Set<Slot> many = new HashSet<>();
    for (Point point : graph.points()) {
      for (Edge edge : point.edges()) {
        for (int number = 0; number < edge.sources().size(); number++) {
          if (edge.sources().get(number) == ControlGraph.NONE) {
            Slot lock = family(new Slot(Objects.requireNonNull(edge.name()), number));
            if (!made.add(lock) || repeats || !point.routine().equals(root)) {
              many.add(lock);
            }
          }
        }
      }
    }
    return many;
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

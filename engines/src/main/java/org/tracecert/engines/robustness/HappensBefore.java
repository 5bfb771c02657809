package org.tracecert.engines.robustness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Violation.Edge;
import org.tracecert.certificates.robustness.Violation.Order;
import org.tracecert.engines.robustness.Computation.Event;

/** Finds a short cycle among the events of a computation. */
final class HappensBefore {
  private HappensBefore() {}

  /** Only an edge into a delayed store goes back in time, so every cycle has such a store. */
  static Optional<List<Edge>> cycle(List<Event> events) {
    return events.stream()
        .filter(event -> event.isStore && event.committedAt > event.step + 1)
        .map(store -> cycleThrough(store, events))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<List<Edge>> cycleThrough(Event start, List<Event> events) {
    Map<Event, Event> cameFrom = new HashMap<>();
    Deque<Event> open = new ArrayDeque<>(List.of(start));
    List<Event> unmet = new ArrayList<>(events);
    while (!open.isEmpty() && !cameFrom.containsKey(start)) {
      Event from = open.remove();
      for (Event to : unmet) {
        if (order(from, to) != null) {
          cameFrom.put(to, from);
          open.add(to);
        }
      }
      unmet.removeIf(cameFrom::containsKey);
    }
    if (!cameFrom.containsKey(start)) {
      return Optional.empty();
    }
    Deque<Edge> cycle = new ArrayDeque<>();
    Event to = start;
    do {
      Event from = Objects.requireNonNull(cameFrom.get(to));
      cycle.addFirst(new Edge(from.step, Objects.requireNonNull(order(from, to))));
      to = from;
    } while (to != start);
    return Optional.of(List.copyOf(cycle));
  }

  private static @Nullable Order order(Event from, Event to) {
    if (from.thread == to.thread) {
      return from.step < to.step ? Order.PO : null;
    }
    if (!to.isStore) {
      return to.source == from ? Order.RF : null;
    }
    if (from.address != to.address
        || (from.source != null && from.source.committedAt >= to.committedAt)) {
      return null;
    }
    return from.isStore ? Order.CO : Order.FR;
  }
}

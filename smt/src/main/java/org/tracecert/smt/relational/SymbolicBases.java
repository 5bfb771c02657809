package org.tracecert.smt.relational;

import static org.tracecert.smt.Terms.FALSE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.smt.Terms;

/**
 * The base relations of a candidate. A name stands for its built-in pairs, the events with that
 * tag, and its edges, among the events that happen and are not final reads.
 */
record SymbolicBases(EventProgram program, SymbolicCandidate candidate, Gates gates) {
  SymbolicRelation named(String name) {
    Map<List<Integer>, String> edges = new HashMap<>();
    for (Edge edge : program.edges()) {
      if (edge.relation().equals(name)) {
        edges.merge(List.of(edge.from(), edge.to()), candidate.holds(edge.condition()), gates::or);
      }
    }
    return candidate
        .readsFrom()
        .with(
            (a, b) -> {
              String tagged = Terms.bool(a == b && event(a).tags().contains(name));
              String edge = edges.getOrDefault(List.of(a, b), FALSE);
              String offered = gates.or(List.of(builtIn(name, a, b), tagged, edge));
              return gates.and(List.of(offered, isVisible(a), isVisible(b)));
            });
  }

  private String builtIn(String name, int a, int b) {
    Event first = event(a);
    Event second = event(b);
    boolean internal = first.thread() == second.thread() && first.thread() >= 0;
    return switch (name) {
      case "all" -> Terms.TRUE;
      case "id" -> Terms.bool(a == b);
      case "int" -> Terms.bool(internal);
      case "ext" -> Terms.bool(first.thread() != second.thread());
      case "po" -> Terms.bool(internal && first.instance() < second.instance());
      case "same-instance" -> Terms.bool(internal && first.instance() == second.instance());
      case "loc" -> candidate.same(first.address(), second.address());
      case "same-value" -> candidate.same(moved(first), moved(second));
      case "rf" -> candidate.readsFrom().at(a, b);
      case "FW" -> a == b ? isFinalWrite(a) : FALSE;
      default -> FALSE;
    };
  }

  /** The value of an event that reads or writes, but not both. */
  private static @Nullable Integer moved(Event event) {
    if (event.loaded() != null && event.stored() != null) {
      return null;
    }
    return event.loaded() != null ? event.loaded() : event.stored();
  }

  private String isFinalWrite(int write) {
    List<String> readers = new ArrayList<>();
    for (int read = 0; read < program.events().size(); read++) {
      if (event(read).thread() == EventProgram.FINAL) {
        readers.add(candidate.readsFrom().at(write, read));
      }
    }
    return gates.or(readers);
  }

  private String isVisible(int event) {
    return event(event).thread() == EventProgram.FINAL ? FALSE : candidate.happens(event);
  }

  private Event event(int event) {
    return program.events().get(event);
  }
}

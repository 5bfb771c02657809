package org.tracecert.certificates.relational.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;

/**
 * What the names of base relations mean. A name stands for the events with that tag, the edges of
 * that name, and the pairs that the core itself gives it, all among the events that happen.
 */
final class BaseRelations {
  /** The names that depend on more than {@link #shape}. */
  static final Set<String> VARYING = Set.of("rf", "FW", "same-value");

  private static final Map<String, BiPredicate<Event, Event>> STRUCTURAL =
      Map.of(
          "all", (a, b) -> true,
          "po", (a, b) -> together(a, b) && a.instance() < b.instance(),
          "int", BaseRelations::together,
          "ext", (a, b) -> a.thread() != b.thread(),
          "same-instance", (a, b) -> together(a, b) && a.instance() == b.instance());

  private final Event[] events;

  /** The part of each relation that no value affects. */
  private final Map<String, EventRelation> fixed = new HashMap<>();

  private final List<Edge> conditional = new ArrayList<>();
  private final BitSet conditions = new BitSet();
  private final BitSet addresses = new BitSet();

  BaseRelations(EventProgram program, PartialValues start) {
    this.events = program.events().toArray(new Event[0]);

    for (int a = 0; a < events.length; a++) {
      fixed("id").add(a, a);
      for (String tag : events[a].tags()) {
        fixed(tag).add(a, a);
      }
      conditions.set(events[a].guard(), !start.isKnown(events[a].guard()));
      Integer address = events[a].address();
      if (address != null && !start.isKnown(address)) {
        addresses.set(address);
      }
    }
    for (Edge edge : program.edges()) {
      if (start.is(edge.condition(), true)) {
        fixed(edge.relation()).add(edge.from(), edge.to());
      } else {
        conditional.add(edge);
        conditions.set(edge.condition());
      }
    }
  }

  private EventRelation fixed(String name) {
    EventRelation known = fixed.get(name);
    return known != null ? known : fixed.computeIfAbsent(name, this::structure);
  }

  private EventRelation structure(String name) {
    EventRelation result = new EventRelation(events.length);
    BiPredicate<Event, Event> relates = STRUCTURAL.get(name);
    for (int a = 0; relates != null && a < events.length; a++) {
      for (int b = 0; b < events.length; b++) {
        if (relates.test(events[a], events[b])) {
          result.add(a, b);
        }
      }
    }
    return result;
  }

  private static boolean together(Event a, Event b) {
    return a.thread() == b.thread() && a.thread() >= 0;
  }

  /** All that is known of guards, edges and addresses. */
  long[] shape(PartialValues values) {
    long[] shape = new long[conditions.cardinality() + 2 * addresses.cardinality()];
    int i = 0;
    for (int term = conditions.nextSetBit(0); term >= 0; term = conditions.nextSetBit(term + 1)) {
      shape[i++] = values.is(term, true) ? 1 : values.is(term, false) ? 0 : -1;
    }
    for (int term = addresses.nextSetBit(0); term >= 0; term = addresses.nextSetBit(term + 1)) {
      shape[i++] = values.isKnown(term) ? 1 : 0;
      shape[i++] = values.value(term);
    }
    return shape;
  }

  /** All pairs of the events that a model sees. */
  EventRelation universe(PartialValues values, boolean upper) {
    EventRelation visible = new EventRelation(events.length);
    for (int a = 0; a < events.length; a++) {
      if (events[a].thread() != EventProgram.FINAL && values.holds(events[a].guard(), upper)) {
        visible.add(a, 0);
      }
    }
    return visible.then(visible.inverse());
  }

  /** A bound on the relation, if it is then cut down to the same bound on the universe. */
  EventRelation bound(String name, PartialValues values, boolean upper) {
    EventRelation result = fixed(name).copy();
    for (Edge edge : conditional) {
      if (edge.relation().equals(name) && values.holds(edge.condition(), upper)) {
        result.add(edge.from(), edge.to());
      }
    }
    if (name.equals("rf") || name.equals("FW")) {
      addSources(result, name.equals("FW"), values, upper);
    } else if (name.equals("loc") || name.equals("same-value")) {
      addEqual(result, name.equals("loc") ? Event::address : BaseRelations::moved, values, upper);
    }
    return result;
  }

  /** A final write is one that a final read reads. */
  private void addSources(EventRelation result, boolean last, PartialValues values, boolean upper) {
    for (int read = 0; read < events.length; read++) {
      if (events[read].loaded() != null && last == (events[read].thread() == EventProgram.FINAL)) {
        int source = values.source(read);
        for (int write = 0; upper && write < events.length; write++) {
          if (values.mayRead(read, write)) {
            result.add(write, last ? write : read);
          }
        }
        if (source != PartialValues.OPEN) {
          result.add(source, last ? source : read);
        }
      }
    }
  }

  private void addEqual(
      EventRelation result,
      Function<Event, @Nullable Integer> term,
      PartialValues values,
      boolean upper) {
    for (int a = 0; a < events.length; a++) {
      Integer first = term.apply(events[a]);
      for (int b = 0; first != null && b <= a; b++) {
        if (values.agree(first, term.apply(events[b]), upper)) {
          result.add(a, b).add(b, a);
        }
      }
    }
  }

  /** The value of an event that only reads or only writes. */
  private static @Nullable Integer moved(Event event) {
    return event.loaded() == null ? event.stored() : event.stored() == null ? event.loaded() : null;
  }
}

package org.tracecert.formats.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Operator;

/** Collects the events, edges and exclusions of a test. */
final class EventTable {
  private static final int MAX_EVENTS = 2_000;

  /** In place of a file offset, where an exclusion belongs to no one instruction. */
  static final int NOWHERE = -1;

  private record Reason(Cause cause, String text, int offset) {}

  private record Use(int address, int bytes) {}

  final ValueTable values;
  private int processor = ValueTable.FALSE;
  private final Set<String> wanted = new HashSet<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Map<Reason, Integer> exclusions = new LinkedHashMap<>();

  /** The condition under which each address is accessed at each size. */
  private final Map<Use, Integer> uses = new LinkedHashMap<>();

  /** Which cell of its access each event is, where that is not the first. */
  private final Map<Integer, Integer> pieces = new HashMap<>();

  EventTable(ValueTable values, CatModel model) {
    this.values = values;
    for (RelationTerm term : model.terms()) {
      if (term instanceof RelationTerm.Base base) {
        wanted.add(base.name());
      }
    }
  }

  int size() {
    return events.size();
  }

  Event event(int event) {
    return events.get(event);
  }

  /** The event's tags may still grow, so they must be a list of its own. */
  int add(Event event, int piece) {
    if (events.size() == MAX_EVENTS) {
      throw new TestTooLarge("the unrolled test has more than " + MAX_EVENTS + " events");
    } else if (piece > 0) {
      pieces.put(events.size(), piece);
    }
    events.add(event);
    return events.size() - 1;
  }

  int piece(int event) {
    return pieces.getOrDefault(event, 0);
  }

  /** Whether some thread makes an access of more than one cell. */
  boolean splitsAnAccess() {
    return pieces.keySet().stream().anyMatch(e -> events.get(e).thread() != EventProgram.INITIAL);
  }

  /** The term of what this event, which may be yet to come, reads. */
  int loadedBy(int event) {
    return values.fresh(new ValueTerm.Loaded(event), -1);
  }

  void tag(int event, String tag) {
    if (!events.get(event).tags().contains(tag)) {
      events.get(event).tags().add(tag);
    }
  }

  void relate(String relation, Origins from, Origins to) {
    if (from.size() > 0 && wanted.contains(relation)) {
      for (int i = 0; i < from.size(); i++) {
        for (int j = 0; j < to.size(); j++) {
          relate(
              relation,
              from.event(i),
              to.event(j),
              values.both(from.condition(i), to.condition(j)));
        }
      }
    }
  }

  void relate(String relation, int from, int to, int condition) {
    if (condition != ValueTable.FALSE && wanted.contains(relation)) {
      edges.add(new Edge(relation, from, to, condition));
    }
  }

  void exclude(Cause cause, int condition, String reason, int offset) {
    if (condition != ValueTable.FALSE) {
      int place = cause == Cause.FAULT ? offset : NOWHERE;
      exclusions.merge(new Reason(cause, reason, place), condition, values::either);
    }
  }

  /** The condition under which some thread stops before its end. */
  int stopsEarly() {
    int stops = ValueTable.FALSE;
    for (Map.Entry<Reason, Integer> exclusion : exclusions.entrySet()) {
      if (exclusion.getKey().cause() != Cause.REJECTED) {
        stops = values.either(stops, exclusion.getValue());
      }
    }
    return stops;
  }

  void noteAccess(int guard, int address, int bytes) {
    uses.merge(new Use(address, bytes), guard, values::either);
  }

  /** The condition under which a computed address meets an access of another size. */
  int mixesSizes() {
    int mixes = ValueTable.FALSE;
    for (Map.Entry<Use, Integer> computed : uses.entrySet()) {
      if (!values.isConstant(computed.getKey().address())) {
        for (Map.Entry<Use, Integer> other : uses.entrySet()) {
          if (other.getKey().bytes() != computed.getKey().bytes()) {
            int same =
                values.apply(Operator.EQUAL, computed.getKey().address(), other.getKey().address());
            int both = values.both(computed.getValue(), other.getValue());
            mixes = values.either(mixes, values.both(same, both));
          }
        }
      }
    }
    return mixes;
  }

  /** For each exclusion, where its instruction stands in the file, or {@link #NOWHERE}. */
  List<Integer> exclusionOffsets() {
    return exclusions.keySet().stream().map(Reason::offset).toList();
  }

  EventProgram program() {
    List<Exclusion> all = new ArrayList<>();
    exclusions.forEach(
        (reason, condition) -> all.add(new Exclusion(reason.cause(), condition, reason.text())));
    return new EventProgram(values.terms(), events, edges, all);
  }

  /** The one choice that all threads share. */
  int choiceOfProcessor() {
    if (processor == ValueTable.FALSE) {
      processor = values.fresh(new ValueTerm.Choice(ValueTable.TRUE), 1);
    }
    return processor;
  }
}

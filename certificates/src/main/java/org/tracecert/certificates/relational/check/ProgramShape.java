package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import java.util.Objects;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** The rules that make the events of a problem mean something. */
final class ProgramShape {
  private static final int MAX_EVENTS = 2_000;

  private ProgramShape() {}

  static void check(EventProgram program) {
    List<Event> events = program.events();
    require(events.size() <= MAX_EVENTS, "events", "there are over %s events", MAX_EVENTS);
    for (int index = 0; index < program.values().size(); index++) {
      ValueTerm term = program.values().get(index);
      int last = term instanceof Choice choice ? choice.reached() : -1;
      if (term instanceof Apply apply) {
        last = Math.max(apply.left(), apply.right());
      } else if (term instanceof Select select) {
        last = Math.max(select.condition(), Math.max(select.ifTrue(), select.ifFalse()));
      }
      require(last < index, "value-order", "a value refers to no earlier one");
      require(
          !(term instanceof Loaded loaded)
              || Objects.equals(events.get(loaded.event()).loaded(), index),
          "loaded-value",
          "a loaded value is not that of its event");
    }
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      Integer read = event.loaded();
      require(
          (read == null
                  || (program.values().get(read) instanceof Loaded own && own.event() == index))
              && (event.address() != null || (read == null && event.stored() == null)),
          "access",
          "an access needs an address, and a read a loaded value of its own");
    }
    for (Edge edge : program.edges()) {
      require(
          Math.min(edge.from(), edge.to()) >= 0 && Math.max(edge.from(), edge.to()) < events.size(),
          "edge",
          "an edge has an end that is no event");
    }
  }
}

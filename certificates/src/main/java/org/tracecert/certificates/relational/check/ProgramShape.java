package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** The rules that make a problem mean something, whether or not the proof looks at a part. */
final class ProgramShape {
  private static final int MAX_EVENTS = 2_000;

  private ProgramShape() {}

  static void check(RelationalProblem problem) {
    EventProgram program = problem.program();
    List<Event> events = program.events();
    int values = program.values().size();
    require(events.size() <= MAX_EVENTS, "events", "there are over %s events", MAX_EVENTS);
    for (int index = 0; index < values; index++) {
      ValueTerm term = program.values().get(index);
      if (term instanceof Apply apply) {
        requireBelow(index, apply.left(), apply.right());
      } else if (term instanceof Select select) {
        requireBelow(index, select.condition(), select.ifTrue(), select.ifFalse());
      } else if (term instanceof Choice choice) {
        requireBelow(index, choice.reached());
      } else if (term instanceof Loaded loaded) {
        Integer own = events.get(loaded.event()).loaded();
        require(own != null && own == index, "loaded-value", "a value is not its event's own");
      }
    }
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      Integer read = event.loaded();
      requireBelow(values, event.guard(), orZero(event.address()), orZero(event.stored()));
      requireBelow(Integer.MAX_VALUE, event.instance(), event.thread() - EventProgram.FINAL);
      require(
          (read == null
                  || (program.values().get(read) instanceof Loaded own && own.event() == index))
              && (event.address() != null || (read == null && event.stored() == null)),
          "access",
          "an access needs an address, and a read a loaded value of its own");
    }
    for (Edge edge : program.edges()) {
      requireBelow(events.size(), edge.from(), edge.to());
      requireBelow(values, edge.condition());
    }
    program.exclusions().forEach(exclusion -> requireBelow(values, exclusion.condition()));
    problem.observed().forEach(place -> requireBelow(values, place.value()));
    problem
        .model()
        .axioms()
        .forEach(axiom -> requireBelow(problem.model().terms().size(), axiom.term()));
    ExecutionTally.holds(problem.proposition(), new long[problem.observed().size()]);
  }

  private static int orZero(@Nullable Integer term) {
    return term == null ? 0 : term;
  }

  static void requireBelow(int bound, int... indexes) {
    for (int index : indexes) {
      if (index < 0 || index >= bound) {
        throw reject("index", "the index %s names nothing that comes earlier", index);
      }
    }
  }
}

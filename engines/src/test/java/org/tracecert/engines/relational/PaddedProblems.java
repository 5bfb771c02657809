package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.ValueTerm;

/** Spreads the events of a problem out, with events that never happen between them. */
final class PaddedProblems {
  private PaddedProblems() {}

  static RelationalProblem spread(RelationalProblem problem, int factor) {
    EventProgram program = problem.program();
    List<ValueTerm> values = new ArrayList<>(program.values());
    values.replaceAll(
        term ->
            term instanceof ValueTerm.Loaded read
                ? new ValueTerm.Loaded(read.event() * factor)
                : term);
    values.add(new ValueTerm.Constant(0));
    Event absent = new Event(0, 0, values.size() - 1, List.of("F"), null, null, null);
    List<Event> events = new ArrayList<>();
    for (Event event : program.events()) {
      events.add(event);
      events.addAll(Collections.nCopies(factor - 1, absent));
    }
    List<Edge> edges = new ArrayList<>(program.edges());
    edges.replaceAll(
        edge ->
            new Edge(edge.relation(), edge.from() * factor, edge.to() * factor, edge.condition()));
    return new RelationalProblem(
        problem.name(),
        problem.architecture(),
        problem.conditions(),
        problem.model(),
        new EventProgram(values, events, edges, program.exclusions()),
        problem.locations(),
        problem.observed(),
        problem.quantifier(),
        problem.proposition());
  }
}

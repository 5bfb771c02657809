package org.tracecert.smt.live;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.live.SlotVocabulary.is;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.live.RoutineGraph.Edge;
import org.tracecert.smt.live.RoutineGraph.Point;

/**
 * Unknowns that describe the chosen edge of a point. Stopping counts as one more edge, the first.
 */
final class EdgeTable {
  final String number;
  final String target;
  final String entry;
  final String targetLive;
  final String entryLive;
  final String keepable;

  /** The lock that is taken or released, or all that a stopped process waits for. */
  final String slots;

  final String checkpoint;
  final List<String> sources;

  /** Whether the point has an edge with this number. */
  final String exists;

  private final SlotVocabulary v;
  private final RoutineGraph graph;
  private final List<Rule> rules;
  private final String event;
  private final String inProcedure;
  private final List<String> applies = new ArrayList<>();

  EdgeTable(
      SlotVocabulary v, RoutineGraph graph, List<Rule> rules, String point, Set<Integer> points) {
    this.v = v;
    this.graph = graph;
    this.rules = rules;
    number = v.unknown("edge", SlotVocabulary.NUMBER);
    event = v.unknown("event", SlotVocabulary.NUMBER);
    target = v.unknown("target", SlotVocabulary.NUMBER);
    entry = v.unknown("entry", SlotVocabulary.NUMBER);
    targetLive = v.unknown("targetLive", v.set);
    entryLive = v.unknown("entryLive", v.set);
    keepable = v.unknown("keepable", v.set);
    slots = v.unknown("slots", v.set);
    checkpoint = v.unknown("checkpoint", Script.BOOL);
    inProcedure = v.unknown("inProcedure", Script.BOOL);
    sources = v.perSlot(slot -> v.unknown("source", v.set));
    rules.forEach(rule -> applies.add(v.unknown("applies", Script.BOOL)));
    List<String> rows = new ArrayList<>();
    for (int index : points) {
      Point at = graph.points.get(index);
      boolean mayStop = at.edges.stream().allMatch(edge -> edge.event() == Event.ACQ);
      for (int edge = mayStop ? 0 : 1; edge <= at.edges.size(); edge++) {
        String row = and(is(point, index), is(number, edge));
        v.script.require(
            Terms.implies(row, edge == 0 ? stop(at) : row(at, at.edges.get(edge - 1))));
        rows.add(row);
      }
    }
    exists = v.script.define("edgeExists", Script.BOOL, or(rows));
  }

  String does(Event kind) {
    return is(event, kind.ordinal());
  }

  String returns() {
    return and(does(Event.END), inProcedure);
  }

  /** A rule of the objective takes the state {@code from} over this edge to the states given. */
  String reads(String from, List<String> to) {
    List<String> options = new ArrayList<>();
    for (Rule rule : rules) {
      List<String> parts =
          new ArrayList<>(List.of(applies.get(options.size()), is(from, rule.from())));
      IntStream.range(0, rule.to().size()).forEach(i -> parts.add(is(to.get(i), rule.to().get(i))));
      options.add(and(parts));
    }
    return or(options);
  }

  private String stop(Point point) {
    return and(
        letter(point, point.edges.isEmpty() ? Event.END : Event.WAIT, null, point.labels),
        equal(inProcedure, Terms.bool(point.routine.proc() != null)),
        equal(slots, v.slots(point.edges.stream().map(Edge::slot).toList())));
  }

  private String row(Point point, Edge edge) {
    List<String> facts = new ArrayList<>();
    facts.add(letter(point, edge.event(), edge.name(), edge.labels()));
    facts.add(equal(checkpoint, Terms.bool(point.checkpoint)));
    facts.add(equal(slots, v.slot(edge.slot())));
    facts.add(equal(keepable, v.slots(point.keepable.get(0, v.width))));
    facts.add(is(target, edge.target()));
    facts.add(equal(targetLive, v.slots(graph.points.get(edge.target()).live)));
    if (edge.entry() != RoutineGraph.NONE) {
      BitSet live = graph.points.get(edge.entry()).live;
      facts.add(and(is(entry, edge.entry()), equal(entryLive, v.slots(live))));
      for (int slot = 0; slot < v.width && edge.event() == Event.SPAWN; slot++) {
        facts.add(
            equal(sources.get(slot), live.get(slot) ? v.slot(edge.sources().get(slot)) : v.empty));
      }
    }
    return and(facts);
  }

  private String letter(Point point, Event kind, @Nullable String name, List<String> labels) {
    boolean step = Set.of(Event.ACQ, Event.REL, Event.SKIP, Event.CALL).contains(kind);
    List<String> facts = new ArrayList<>();
    for (Rule rule : rules) {
      boolean matches =
          (rule.event() == Event.STEP ? step : rule.event() == kind)
              && (rule.name() == null || rule.name().equals(name));
      for (Rule.Guard guard : rule.guards()) {
        boolean onProcess = guard.test() == Rule.Test.IN || guard.test() == Rule.Test.NOT_IN;
        boolean wanted = guard.test() == Rule.Test.IN || guard.test() == Rule.Test.AT;
        matches &=
            wanted
                == (onProcess ? List.of(point.routine.process()) : labels).contains(guard.name());
      }
      facts.add(equal(applies.get(facts.size()), Terms.bool(matches)));
    }
    return and(does(kind), and(facts));
  }
}

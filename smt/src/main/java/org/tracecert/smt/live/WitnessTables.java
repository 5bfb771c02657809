package org.tracecert.smt.live;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.live.SlotVocabulary.is;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Summary;
import org.tracecert.certificates.live.Routine;
import org.tracecert.smt.Script;

/** The states and summaries of a witness, as predicates. */
final class WitnessTables {
  private final SlotVocabulary v;
  private final RoutineGraph graph;
  private final LiveWitness witness;
  private final List<Summary> summaries;
  private final Set<Integer> promised = new TreeSet<>();
  private final IdentityHashMap<StateTerm, Map<Integer, String>> tests = new IdentityHashMap<>();

  WitnessTables(
      SlotVocabulary v, RoutineGraph graph, LiveWitness witness, List<GamePosition> positions) {
    this.v = v;
    this.graph = graph;
    this.witness = witness;
    this.summaries =
        witness instanceof LiveWitness.Strategy strategy ? strategy.summaries() : List.of();
    summaries.forEach(summary -> promised.addAll(summary.exits()));
    for (GamePosition position : positions) {
      if (position.goal() instanceof Goal.Return goal) {
        promised.add(goal.state());
      }
    }
  }

  int point(GamePosition position) {
    int point = entry(position.routine()) + position.point();
    Routine routine = witness.routines().get(position.routine());
    Unstatable.unless(graph.points.get(point).routine.equals(routine), "a point does not exist");
    return point;
  }

  /** The place is this position. */
  String isAt(PlaceTerm place, GamePosition position) {
    String goal = and(place.has(PlaceTerm.STAY), is(place.goal(), 0));
    if (position.goal() instanceof Goal.Return promise) {
      goal = and(place.has(PlaceTerm.RETURN), is(place.goal(), promise.state()));
    } else if (position.goal() instanceof Goal.Escape escape) {
      goal = and(place.has(PlaceTerm.ESCAPE), is(place.goal(), escape.summary()));
    }
    return and(is(place.point(), point(position)), goal, isState(place.state(), position.state()));
  }

  /** The state is the one that the goal with this number promises. */
  String isPromised(StateTerm state, String number) {
    return or(promised.stream().map(exit -> and(is(number, exit), isState(state, exit))).toList());
  }

  /** The summary with this number lists the state. */
  String isListed(StateTerm state, String number) {
    List<String> options = new ArrayList<>();
    for (Summary summary : summaries) {
      String listed = or(summary.exits().stream().map(exit -> isState(state, exit)).toList());
      options.add(and(is(number, options.size()), listed));
    }
    return or(options);
  }

  /** There is a summary for the entry of a procedure. */
  String hasSummary(PlaceTerm inside) {
    return or(summaries.stream().map(summary -> isFor(summary, inside)).toList());
  }

  /** The goal is to return as the entry's summary says, or to escape that summary. */
  String followsSummary(PlaceTerm inside) {
    List<String> options = new ArrayList<>();
    for (Summary summary : summaries) {
      String listed = or(summary.exits().stream().map(exit -> is(inside.goal(), exit)).toList());
      String escapes = and(inside.has(PlaceTerm.ESCAPE), is(inside.goal(), options.size()));
      options.add(
          and(isFor(summary, inside), or(and(inside.has(PlaceTerm.RETURN), listed), escapes)));
    }
    return or(options);
  }

  private String isFor(Summary summary, PlaceTerm inside) {
    return and(
        is(inside.point(), entry(summary.routine())), isState(inside.state(), summary.entry()));
  }

  private int entry(int routine) {
    Integer entry = graph.entries.get(witness.routines().get(routine));
    if (entry == null) {
      throw new Unstatable("the program never runs routine " + routine);
    }
    return entry;
  }

  private String isState(StateTerm state, int number) {
    return tests
        .computeIfAbsent(state, unused -> new HashMap<>())
        .computeIfAbsent(
            number,
            unused ->
                v.let(
                    "is",
                    Script.BOOL,
                    state.sameAs(StateTerm.of(v, witness.states().get(number)))));
  }
}

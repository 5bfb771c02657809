package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Summary;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.State;
import org.tracecert.certificates.live.check.FairRunGame.Place;

/** Looks up what a witness refers to by number. */
final class StrategyTables {
  private final ControlGraph graph;
  private final LiveWitness witness;
  private final List<Set<State>> exits = new ArrayList<>();
  private final Map<Place, List<Goal>> promises = new HashMap<>();

  StrategyTables(
      ControlGraph graph, LiveWitness witness, List<Summary> summaries, int objectiveStates) {
    this.graph = graph;
    this.witness = witness;
    for (Routine routine : witness.routines()) {
      require(
          graph.entries().containsKey(routine), "routine", "the program never runs %s", routine);
    }
    witness.states().forEach(state -> validate(state, objectiveStates));
    summaries.forEach(this::add);
  }

  State state(int number) {
    return item(witness.states(), number, "state");
  }

  Set<State> exits(int summary) {
    return item(exits, summary, "summary");
  }

  /** Each way to return is in the summary or is not, so these promises leave out none. */
  List<Goal> promises(int entry, State state) {
    List<Goal> goals = promises.get(new Place(entry, state, new Goal.Stay()));
    if (goals == null) {
      throw reject("summary", "a call of %s has no summary", graph.points().get(entry).routine());
    }
    return goals;
  }

  Place place(GamePosition position) {
    if (position.goal() instanceof Goal.Return promised) {
      state(promised.state());
    } else if (position.goal() instanceof Goal.Escape escape) {
      exits(escape.summary());
    }
    int point = point(position.routine(), position.point());
    return new Place(point, state(position.state()), position.goal());
  }

  static <T> T item(List<T> table, int number, String what) {
    require(number >= 0 && number < table.size(), "reference", "there is no %s %d", what, number);
    return table.get(number);
  }

  private int point(int number, int offset) {
    Routine routine = item(witness.routines(), number, "routine");
    int entry = Objects.requireNonNull(graph.entries().get(routine));
    List<ControlGraph.Point> rest = graph.points().subList(entry, graph.points().size());
    boolean inside = item(rest, offset, "point").routine().equals(routine);
    require(inside, "reference", "routine %d has no point %d", number, offset);
    return entry + offset;
  }

  private void add(Summary summary) {
    List<Goal> goals = new ArrayList<>();
    summary.exits().forEach(exit -> goals.add(new Goal.Return(exit)));
    goals.add(new Goal.Escape(exits.size()));
    exits.add(summary.exits().stream().map(this::state).collect(Collectors.toSet()));
    Place entry = new Place(point(summary.routine(), 0), state(summary.entry()), new Goal.Stay());
    require(promises.put(entry, goals) == null, "duplicate", "two summaries have one entry");
  }

  /** A state that no play reaches proves nothing, but the rules must be able to work on it. */
  private static void validate(State state, int objectiveStates) {
    Colours c = state.colours();
    List<Integer> shared =
        Stream.of(c.free(), c.settled(), c.pending()).flatMap(List::stream).sorted().toList();
    boolean slots =
        Stream.of(shared, c.free(), c.settled(), c.owed(), c.held())
            .allMatch(StrategyTables::areRisingSlots);
    boolean due = c.due() >= 0 && c.due() <= c.pending().size();
    boolean best = state.best() >= 0 && state.best() <= Objective.Automaton.MAX_PRIORITY;
    boolean objective = state.objective() >= 0 && state.objective() < objectiveStates;
    require(
        slots && due && best && objective && c.pending().containsAll(c.owed()),
        "state",
        "%s is not a state",
        state);
  }

  private static boolean areRisingSlots(List<Integer> slots) {
    Stream<Integer> inRange = slots.stream().filter(s -> s >= 0 && s < LiveProblem.MAX_SLOTS);
    return inRange.sorted().distinct().toList().equals(slots);
  }
}

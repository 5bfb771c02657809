package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.State;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;

/**
 * The definition that a certificate of {@code live} speaks of: the emptiness game. Automaton makes
 * a move and Pathfinder picks one of its children; who cannot, loses. Automaton wins an infinite
 * play if the greatest priority that recurs is even. It wins from the start just when a strongly
 * fair run meets the objective.
 */
final class FairRunGame {
  /** A position, with its point and state looked up. */
  record Place(int point, State state, Goal goal) {}

  record Move(int priority, List<Place> children) {}

  /**
   * Which of Automaton's moves to go through.
   *
   * @param edges the edges of the point by number, and {@code LEAF} for stopping
   * @param promises the promises to return, for a procedure's entry and the state there
   * @param parent the parent's colours after a spawn; absent for any
   */
  record Choices(
      IntPredicate edges,
      BiFunction<Integer, State, List<Goal>> promises,
      @Nullable Colours parent) {}

  static final Place START = new Place(0, new State(0, 0, ColourRules.BLANK), new Goal.Stay());

  /** The priority of a move without a tick. It is odd, so time has to pass. */
  private static final int IDLE = 1;

  private final ControlGraph graph;
  private final StrategyTables tables;
  private final List<Integer> priorities;
  private final Map<Integer, List<Rule>> rules;
  private final boolean anyEven;

  /** A tree has finitely many spawns if each path has, so a spawn then gets the worst priority. */
  private final int spawnPriority;

  FairRunGame(
      ControlGraph graph, Objective.Automaton automaton, boolean finite, StrategyTables tables) {
    this.graph = graph;
    this.tables = tables;
    this.priorities = automaton.priorities();
    this.rules = automaton.rules().stream().collect(Collectors.groupingBy(Rule::from));
    this.anyEven = priorities.stream().anyMatch(priority -> priority % 2 == 0);
    this.spawnPriority = finite ? Collections.max(priorities) | 1 : 0;
  }

  int greatestPriority() {
    return Math.max(Collections.max(priorities), spawnPriority) + 2;
  }

  void forEachMove(Place place, Choices choices, Consumer<Move> out) {
    Point point = graph.points().get(place.point());
    State state = place.state();
    if (choices.edges().test(LiveWitness.Node.LEAF) && canStop(point, state, place.goal())) {
      out.accept(new Move(IDLE, List.of()));
    }
    boolean mayTick = anyEven && point.checkpoint() && place.goal() instanceof Goal.Stay;
    Optional<Colours> ticked = mayTick ? ColourRules.tick(state.colours()) : Optional.empty();
    if (ticked.isPresent()) {
      Place later =
          new Place(place.point(), new State(state.objective(), 0, ticked.get()), place.goal());
      act(later, state.best() + 2, choices, out);
    }
    // A tick that settles nothing does no harm, so it is not optional.
    if (ticked.isEmpty() || state.colours().due() > 0) {
      act(place, IDLE, choices, out);
    }
  }

  /** A procedure returns as promised, or a process ends, or all it waits for is kept by others. */
  private boolean canStop(Point point, State state, Goal goal) {
    boolean end = point.edges().isEmpty();
    if (goal instanceof Goal.Return promised) {
      return end && state.equals(tables.state(promised.state()));
    }
    if (goal instanceof Goal.Escape escape) {
      return end && !tables.exits(escape.summary()).contains(state);
    }
    Colours colours = state.colours();
    return !(end && point.routine().proc() != null)
        && colours.owed().isEmpty()
        && colours.held().isEmpty()
        && point.edges().stream()
            .allMatch(edge -> edge.event() == Event.ACQ && ColourRules.isKept(colours, edge.slot()))
        && !read(state, end ? Event.END : Event.WAIT, null, point, point.labels()).isEmpty();
  }

  private void act(Place place, int priority, Choices choices, Consumer<Move> out) {
    Point point = graph.points().get(place.point());
    for (int index : IntStream.range(0, point.edges().size()).filter(choices.edges()).toArray()) {
      Edge edge = point.edges().get(index);
      Consumer<List<Place>> move = children -> out.accept(new Move(priority, children));
      for (List<Integer> to :
          read(place.state(), edge.event(), edge.name(), point, edge.labels())) {
        stopIfInterrupted();
        switch (edge.event()) {
          case SPAWN -> spawn(place, edge, to, choices, move);
          case CALL -> call(place, edge, to.get(0), choices, move);
          default -> step(place, edge, to.get(0), move);
        }
      }
    }
  }

  private void step(Place place, Edge edge, int to, Consumer<List<Place>> move) {
    Colours before = place.state().colours();
    List<Optional<Colours>> outcomes =
        switch (edge.event()) {
          case ACQ ->
              List.of(
                  ColourRules.borrow(before, edge.slot()), ColourRules.keep(before, edge.slot()));
          case REL -> List.of(ColourRules.release(before, edge.slot()));
          default -> List.of(Optional.of(before));
        };
    for (Optional<Colours> outcome : outcomes) {
      outcome
          .flatMap(after -> arrive(edge.target(), next(place, to, 0, after), place.goal()))
          .ifPresent(child -> move.accept(List.of(child)));
    }
  }

  private void spawn(
      Place place, Edge edge, List<Integer> to, Choices choices, Consumer<List<Place>> move) {
    BiConsumer<Colours, Colours> both =
        (parent, child) -> {
          State left = next(place, to.get(0), spawnPriority, parent);
          State right = next(place, to.get(1), spawnPriority, child);
          move.accept(
              List.of(
                  new Place(edge.target(), left, place.goal()),
                  new Place(edge.entry(), right, new Goal.Stay())));
        };
    new SpawnColouring(graph, edge, choices.parent(), both).guess(place.state().colours());
  }

  /** Pathfinder may doubt a promise to return in a state, or go on after the call in that state. */
  private void call(Place place, Edge edge, int to, Choices choices, Consumer<List<Place>> move) {
    Optional<Place> entered =
        arrive(edge.entry(), next(place, to, 0, place.state().colours()), new Goal.Stay());
    if (entered.isEmpty()) {
      return;
    }
    if (place.goal() instanceof Goal.Stay) {
      move.accept(List.of(entered.get()));
    }
    for (Goal goal : choices.promises().apply(edge.entry(), entered.get().state())) {
      stopIfInterrupted();
      Place inside = new Place(edge.entry(), entered.get().state(), goal);
      if (goal instanceof Goal.Return promised) {
        arrive(edge.target(), tables.state(promised.state()), place.goal())
            .ifPresent(after -> move.accept(List.of(inside, after)));
      } else {
        move.accept(List.of(inside));
      }
    }
  }

  private State next(Place from, int objective, int atLeast, Colours colours) {
    int best = Math.max(from.state().best(), Math.max(priorities.get(objective), atLeast));
    return new State(objective, best, colours);
  }

  private Optional<Place> arrive(int point, State state, Goal goal) {
    return ColourRules.restrict(state.colours(), graph.points().get(point).live())
        .map(rest -> new Place(point, new State(state.objective(), state.best(), rest), goal));
  }

  /** The targets of the objective's rules that apply to an event. */
  private List<List<Integer>> read(
      State state, Event event, @Nullable String name, Point point, List<String> labels) {
    stopIfInterrupted();
    boolean step = event != Event.SPAWN && event != Event.WAIT && event != Event.END;
    String process = point.routine().process();
    return rules.getOrDefault(state.objective(), List.of()).stream()
        .filter(rule -> rule.event() == event || (step && rule.event() == Event.STEP))
        .filter(rule -> rule.name() == null || rule.name().equals(name))
        .filter(rule -> rule.guards().stream().allMatch(guard -> holds(guard, process, labels)))
        .map(Rule::to)
        .distinct()
        .toList();
  }

  private static boolean holds(Rule.Guard guard, String process, List<String> labels) {
    stopIfInterrupted();
    return switch (guard.test()) {
      case IN -> guard.name().equals(process);
      case NOT_IN -> !guard.name().equals(process);
      case AT -> labels.contains(guard.name());
      case NOT_AT -> !labels.contains(guard.name());
    };
  }
}

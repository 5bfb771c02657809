package org.tracecert.engines.live;

import java.util.List;
import java.util.function.Consumer;
import org.tracecert.certificates.live.LiveWitness.Node;

/** Automaton's moves in the emptiness game. Pathfinder answers each by choosing a child. */
final class AutomatonMoves {
  /** The priority of a move without a tick: a path has to tick for ever, or end. */
  private static final int IDLE = 1;

  /** {@code step} counts the steps of the point; it is {@link Node#LEAF} where none is taken. */
  record Move(int step, int priority, List<GamePlace> children) {}

  private final TreeAutomaton automaton;
  private final ReturnSummaries summaries;

  AutomatonMoves(TreeAutomaton automaton, ReturnSummaries summaries) {
    this.automaton = automaton;
    this.summaries = summaries;
  }

  void forEach(GamePlace place, Consumer<Move> out) {
    RoutinePoint point = place.point();
    ProductState state = place.state();
    boolean returns = point.isEnd() && point.routine.proc() != null;
    if (returns
        ? state.equals(place.exit())
        : place.stays() && automaton.acceptsLeaf(point, state)) {
      out.accept(new Move(Node.LEAF, IDLE, List.of()));
    }
    ProductState ticked = place.stays() ? automaton.tick(point, state) : null;
    if (ticked == null || state.colouring().hasDue()) {
      steps(place, state, IDLE, out);
    }
    if (ticked != null) {
      steps(place, ticked, state.best() + 2, out);
    }
  }

  private void steps(GamePlace place, ProductState state, int priority, Consumer<Move> out) {
    for (int index = 0; index < place.point().steps.size(); index++) {
      int number = index;
      RoutineStep step = place.point().steps.get(index);
      Consumer<List<GamePlace>> move = children -> out.accept(new Move(number, priority, children));
      automaton.successors(
          place.point(),
          state,
          step,
          (next, child) -> {
            if (step instanceof RoutineStep.Call call) {
              call(place, call, next, move);
            } else if (step instanceof RoutineStep.Spawn spawn && child != null) {
              move.accept(
                  List.of(
                      place.next(step.target(), next), GamePlace.staying(spawn.entry(), child)));
            } else {
              move.accept(List.of(place.next(step.target(), next)));
            }
          });
    }
  }

  /** Automaton says how the call returns. Pathfinder may doubt that, or go on after the call. */
  private void call(
      GamePlace place, RoutineStep.Call call, ProductState state, Consumer<List<GamePlace>> move) {
    ReturnSummaries.Summary summary = summaries.of(call.entry(), state);
    for (ProductState exit : summary.exits) {
      ProductState after = exit.at(call.target());
      if (after != null) {
        GamePlace inside = new GamePlace(call.entry(), state, exit, null);
        move.accept(List.of(inside, place.next(call.target(), after)));
      }
    }
    if (place.stays()) {
      move.accept(List.of(GamePlace.staying(call.entry(), state)));
    }
    move.accept(List.of(new GamePlace(call.entry(), state, null, summary)));
  }
}

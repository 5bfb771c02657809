package org.tracecert.engines.live;

import java.util.List;
import java.util.function.Consumer;
import org.tracecert.certificates.live.LiveWitness.Node;

/** Automaton's moves in the emptiness game. Pathfinder answers each by choosing a child. */
final class Moves {
  /** The priority of a move without a tick: a path has to tick for ever, or end. */
  private static final int IDLE = 1;

  /** {@code step} counts the steps of the point; it is {@link Node#LEAF} where none is taken. */
  record Move(int step, int priority, List<Place> children) {}

  private final TreeAutomaton automaton;
  private final Summaries summaries;

  Moves(TreeAutomaton automaton, Summaries summaries) {
    this.automaton = automaton;
    this.summaries = summaries;
  }

  void forEach(Place place, Consumer<Move> out) {
    Point point = place.point();
    Product state = place.state();
    boolean returns = point.isEnd() && point.routine.proc() != null;
    if (returns
        ? state.equals(place.exit())
        : place.stays() && automaton.acceptsLeaf(point, state)) {
      out.accept(new Move(Node.LEAF, IDLE, List.of()));
    }
    Product ticked = place.stays() ? automaton.tick(point, state) : null;
    if (ticked == null || state.colouring().hasDue()) {
      steps(place, state, IDLE, out);
    }
    if (ticked != null) {
      steps(place, ticked, state.best() + 2, out);
    }
  }

  private void steps(Place place, Product state, int priority, Consumer<Move> out) {
    for (int index = 0; index < place.point().steps.size(); index++) {
      int number = index;
      Step step = place.point().steps.get(index);
      Consumer<List<Place>> move = children -> out.accept(new Move(number, priority, children));
      automaton.successors(
          place.point(),
          state,
          step,
          (next, child) -> {
            if (step instanceof Step.Call call) {
              call(place, call, next, move);
            } else if (step instanceof Step.Spawn spawn && child != null) {
              move.accept(
                  List.of(place.next(step.target(), next), Place.staying(spawn.entry(), child)));
            } else {
              move.accept(List.of(place.next(step.target(), next)));
            }
          });
    }
  }

  /** Automaton says how the call returns. Pathfinder may doubt that, or go on after the call. */
  private void call(Place place, Step.Call call, Product state, Consumer<List<Place>> move) {
    Summaries.Summary summary = summaries.of(call.entry(), state);
    for (Product exit : summary.exits) {
      Product after = exit.at(call.target());
      if (after != null) {
        Place inside = new Place(call.entry(), state, exit, null);
        move.accept(List.of(inside, place.next(call.target(), after)));
      }
    }
    if (place.stays()) {
      move.accept(List.of(Place.staying(call.entry(), state)));
    }
    move.accept(List.of(new Place(call.entry(), state, null, summary)));
  }
}

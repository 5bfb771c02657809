package org.tracecert.engines.live;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;

/** The transitions of the product automaton, short of the stack. */
final class TreeAutomaton {
  private final ObjectiveAutomaton objective;
  private final Horizon horizon;
  private final Budget budget;

  TreeAutomaton(ObjectiveAutomaton objective, Horizon horizon, Budget budget) {
    this.horizon = horizon;
    this.objective = objective;
    this.budget = budget;
  }

  /** Receives the state after a step, and for a spawn that of the child. */
  interface Successors {
    void accept(ProductState next, @Nullable ProductState child);
  }

  /** Whether a process may stay at the point for ever, in a fair run that meets the objective. */
  boolean acceptsLeaf(RoutinePoint point, ProductState state) {
    LockColouring colouring = state.colouring();
    for (RoutineStep step : point.steps) {
      if (!(step instanceof RoutineStep.Acquire acquire
          && colouring.isKeptElsewhere(acquire.slot()))) {
        return false;
      }
    }
    return colouring.isDischarged()
        && !objective.transitions(state.objective(), TreeLetter.leaf(point)).isEmpty();
  }

  /** The state after a tick, if there can be one. */
  @Nullable ProductState tick(RoutinePoint point, ProductState state) {
    LockColouring later =
        point.checkpoint && objective.acceptsInfinitePaths() ? state.colouring().tick() : null;
    return later == null ? null : new ProductState(later, state.objective(), 0);
  }

  /** The states after a step; after a call, those at the procedure's entry. */
  void successors(RoutinePoint point, ProductState state, RoutineStep step, Successors out) {
    List<List<Integer>> transitions =
        objective.transitions(state.objective(), TreeLetter.of(point, step));
    if (transitions.isEmpty()) {
      return;
    }
    if (step instanceof RoutineStep.Spawn spawn) {
      BiConsumer<LockColouring, LockColouring> both =
          (parent, child) -> {
            for (List<Integer> to : transitions) {
              out.accept(
                  enter(state, parent, to.get(0), true), enter(state, child, to.get(1), true));
            }
          };
      SpawnSharing.forEach(state.colouring(), spawn, horizon, budget, both);
      return;
    }
    RoutinePoint target = step instanceof RoutineStep.Call call ? call.entry() : step.target();
    for (LockColouring after : colourings(state.colouring(), step)) {
      LockColouring next = after == null ? null : after.at(target);
      if (next != null) {
        transitions.forEach(to -> out.accept(enter(state, next, to.get(0), false), null));
      }
    }
  }

  private static List<@Nullable LockColouring> colourings(LockColouring before, RoutineStep step) {
    if (step instanceof RoutineStep.Acquire acquire) {
      return Arrays.asList(before.borrow(acquire.slot()), before.keep(acquire.slot()));
    }
    return Collections.singletonList(
        step instanceof RoutineStep.Release release ? before.release(release.slot()) : before);
  }

  private ProductState enter(ProductState from, LockColouring colouring, int state, boolean spawn) {
    return new ProductState(
        colouring, state, Math.max(from.best(), objective.priority(state, spawn)));
  }
}

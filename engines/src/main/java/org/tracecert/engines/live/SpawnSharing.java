package org.tracecert.engines.live;

import java.util.BitSet;
import java.util.function.BiConsumer;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** The ways in which a spawn can divide a colouring between the parent and the child. */
final class SpawnSharing {
  private static final int MAX_GUESSES = 2_000_000;

  private final RoutineStep.Spawn spawn;
  private final Horizon horizon;
  private final Budget budget;
  private final BiConsumer<LockColouring, LockColouring> out;
  private final int[] passed;
  private final BitSet handed = new BitSet();
  private int guesses;

  private SpawnSharing(
      RoutineStep.Spawn spawn,
      Horizon horizon,
      Budget budget,
      BiConsumer<LockColouring, LockColouring> out) {
    this.spawn = spawn;
    this.horizon = horizon;
    this.budget = budget;
    this.out = out;
    this.passed =
        spawn.entry().live.stream().map(spawn.sources()::getInt).filter(s -> s >= 0).toArray();
  }

  /** Gives {@code out} each pair of the parent's and the child's colouring. */
  static void forEach(
      LockColouring colouring,
      RoutineStep.Spawn spawn,
      Horizon horizon,
      Budget budget,
      BiConsumer<LockColouring, LockColouring> out) {
    new SpawnSharing(spawn, horizon, budget, out).divide(colouring, 0, 0);
  }

  private void divide(LockColouring colouring, int from, int scheduled) {
    int index = from;
    while (index < passed.length && !needsGuess(colouring, passed[index])) {
      handed.set(passed[index], colouring.owes(passed[index]));
      index++;
    }
    if (index == passed.length) {
      count();
      LockColouring parent = colouring.parent(handed, spawn.target());
      if (parent != null) {
        out.accept(parent, colouring.child(handed, spawn));
      }
      return;
    }
    int slot = passed[index];
    if (colouring.owes(slot)) {
      chooseKeeper(colouring, index, scheduled);
      return;
    }
    handed.clear(slot);
    divide(colouring.free(slot), index + 1, scheduled);
    if (!spawn.target().keepable.get(slot) || !horizon.admits(scheduled + 1)) {
      return;
    }
    for (int place = colouring.pending(); place >= 0; place--) {
      chooseKeeper(colouring.schedule(slot, place), index, scheduled + 1);
    }
  }

  private void count() {
    budget.tick();
    if (++guesses > MAX_GUESSES) {
      throw new LimitReached(
          "one spawn shares so many locks that they have more than " + MAX_GUESSES + " colourings");
    }
  }

  /** A private lock that only the child goes on using stays private. */
  private boolean needsGuess(LockColouring colouring, int slot) {
    return spawn.target().live.get(slot) && (colouring.isPrivate(slot) || colouring.owes(slot));
  }

  private void chooseKeeper(LockColouring colouring, int index, int scheduled) {
    handed.set(passed[index]);
    divide(colouring, index + 1, scheduled);
    handed.clear(passed[index]);
    divide(colouring, index + 1, scheduled);
  }
}

package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.Budget;

/**
 * Enumerates the alive matrices of a stage, row by row, over the holes of its mutexes. Such a row
 * has two entries that are dead together, so two matrices that differ in it are never connected. An
 * entry orders two steps, and a matrix is dead when these orders form a cycle. Rows that the
 * earlier ones imply are never visited.
 */
final class HoleSplit {
  /** A case that waits its turn: the clocks' mark, and the two steps in the order to assume. */
  private record Case(int mark, int first, int second) {}

  private final StageLanes part;
  private final Budget budget;
  private final StepClocks clocks;
  private final int[] closers;
  private final boolean semaphores;
  private final Deque<Case> open = new ArrayDeque<>();
  private final IntArrayList split = new IntArrayList();
  private final List<int[]> representatives = new ArrayList<>();

  private HoleSplit(StageLanes part, Budget budget) {
    this.part = part;
    this.budget = budget;
    clocks = new StepClocks(part);
    closers =
        IntStream.range(0, part.size())
            .map(step -> part.locks(step) ? part.closer(step) : -1)
            .toArray();
    semaphores = IntStream.range(0, part.size()).anyMatch(part::shares);
  }

  static Stage search(StageLanes part, Budget budget) {
    HoleSplit search = new HoleSplit(part, budget);
    search.expand();
    while (!search.open.isEmpty()) {
      search.enter(search.open.pop());
    }
    return new Stage(
        part.actions(), search.split.toIntArray(), search.representatives.toArray(int[][]::new));
  }

  private void enter(Case next) {
    clocks.rewind(next.mark());
    int closer = closers[next.first()];
    if (closer < 0 || clocks.reaches(next.second(), closer)) {
      split.add(-1);
    } else {
      clocks.order(closer, next.second());
      expand();
    }
  }

  /** Splits on the earliest hole that is still open, or closes a leaf. */
  private void expand() {
    budget.visit();
    int[] order = clocks.sorted();
    int[] holders = new int[part.capacities().length];
    Arrays.fill(holders, -1);
    for (int step : order) {
      if (part.locks(step)) {
        int holder = holders[part.takes()[step]];
        if (holder >= 0
            && (closers[holder] < 0
                || closers[holder] == step
                || !clocks.reaches(closers[holder], step))) {
          split.add(part.actions()[holder]);
          split.add(part.actions()[step]);
          open.push(new Case(clocks.mark(), step, holder));
          open.push(new Case(clocks.mark(), holder, step));
          return;
        }
        holders[part.takes()[step]] = step;
      }
    }
    List<int[]> runs = semaphores ? SemaphoreClasses.find(part, clocks, budget) : List.of(order);
    split.add(-1 - runs.size());
    for (int[] run : runs) {
      representatives.add(part.inBursts(run));
    }
  }
}

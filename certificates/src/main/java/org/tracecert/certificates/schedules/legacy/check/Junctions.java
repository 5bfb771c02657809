package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.check.Quota;

/**
 * The classes of one leaf, in which the order on every mutex is fixed. A step that takes no
 * contended semaphore hinders nobody, so it is done as soon as it may be. At the positions that
 * remain, the junctions, the moves are the steps that take a contended semaphore.
 */
final class Junctions {
  private final Stretch stretch;
  private final Precedence precedence;
  private final Map<String, Cell> known = new HashMap<>();
  private final Quota entries;
  private final Cell root;

  Junctions(Stretch stretch, Precedence precedence, Quota entries) {
    this.entries = entries;
    this.stretch = stretch;
    this.precedence = precedence;
    root = settle(new int[stretch.lanes], stretch.usedAtStart.clone());
  }

  int classes() {
    return root.classes;
  }

  /** The class of a valid run of this leaf. */
  int classOf(int[] run) {
    return root.classOf(Arrays.stream(run).filter(stretch::takesSemaphore).toArray(), 0);
  }

  /** The next step of the lane if it can be done now, or {@link Stretch#NONE}. */
  private int ready(int lane, int[] done, int[] used) {
    int step = stretch.first[lane] + done[lane];
    boolean exists = step < stretch.size && stretch.lane[step] == lane;
    return exists
            && precedence.allows(step, done)
            && (!stretch.takesSemaphore(step) || stretch.room(step, used) > 0)
        ? step
        : Stretch.NONE;
  }

  private Cell settle(int[] done, int[] used) {
    boolean moved = true;
    while (moved) {
      stopIfInterrupted();
      moved = false;
      for (int lane = 0; lane < done.length; lane++) {
        int step = ready(lane, done, used);
        if (step != Stretch.NONE && !stretch.takesSemaphore(step)) {
          stretch.perform(step, used);
          done[lane]++;
          moved = true;
        }
      }
    }
    String key = new String(done, 0, done.length);
    Cell junction = known.get(key);
    if (junction == null) {
      junction = explore(done, used);
      known.put(key, junction);
    }
    return junction;
  }

  private Cell explore(int[] done, int[] used) {
    int[] steps =
        IntStream.range(0, done.length)
            .map(lane -> ready(lane, done, used))
            .filter(step -> step != Stretch.NONE)
            .toArray();
    Cell[] next = new Cell[steps.length];
    entries.spend(done.length);
    for (int i = 0; i < steps.length; i++) {
      int[] doneAfter = done.clone();
      int[] usedAfter = used.clone();
      doneAfter[stretch.lane[steps[i]]]++;
      stretch.perform(steps[i], usedAfter);
      next[i] = settle(doneAfter, usedAfter);
      entries.spend(next[i].classes);
    }
    boolean finished = Arrays.stream(done).sum() == stretch.size;
    return new Cell(finished, steps, next, (s, t) -> commute(s, t, used));
  }

  /** Two possible steps commute unless they both want the last unit of a resource. */
  private boolean commute(int s, int t, int[] used) {
    return stretch.steps[s].resource() != stretch.steps[t].resource() || stretch.room(s, used) >= 2;
  }
}

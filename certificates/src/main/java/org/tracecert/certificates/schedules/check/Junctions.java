package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Limits;

/**
 * The classes of one leaf, in which the order on every mutex is fixed. A step that takes no
 * contended semaphore hinders nobody, so it is done as soon as it may be. At the positions that
 * remain, the junctions, a class of the rest of the run is a first step and a class after that
 * step. Two of these are the same where they begin with the two sides of a free square.
 */
final class Junctions {
  /** {@code label[l][c]} is the class that starts with lane l and goes on in class c. */
  private record Junction(int classes, @Nullable Junction[] next, int[][] label) {}

  private final Stretch stretch;
  private final Precedence precedence;
  private final Map<String, Junction> known = new HashMap<>();
  private final Junction root;
  private long entries;

  Junctions(Stretch stretch, Precedence precedence) {
    this.stretch = stretch;
    this.precedence = precedence;
    root = settle(new int[stretch.lanes], stretch.usedAtStart.clone());
  }

  int classes() {
    return root.classes();
  }

  /** The class of a valid run of this leaf. */
  int classOf(int[] run) {
    return classOf(root, Arrays.stream(run).filter(stretch::takesSemaphore).toArray(), 0);
  }

  private int classOf(Junction junction, int[] turns, int from) {
    if (from == turns.length) {
      return 0;
    }
    int lane = stretch.lane[turns[from]];
    return junction
        .label()[lane][classOf(Objects.requireNonNull(junction.next()[lane]), turns, from + 1)];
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

  private Junction settle(int[] done, int[] used) {
    boolean moved = true;
    while (moved) {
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
    Junction junction = known.get(key);
    if (junction == null) {
      junction = explore(done, used);
      known.put(key, junction);
    }
    return junction;
  }

  private Junction explore(int[] done, int[] used) {
    int lanes = done.length;
    @Nullable Junction[] next = new Junction[lanes];
    int[] offset = new int[lanes + 1];
    for (int lane = 0; lane < lanes; lane++) {
      int step = ready(lane, done, used);
      offset[lane + 1] = offset[lane];
      if (step != Stretch.NONE) {
        int[] doneAfter = done.clone();
        int[] usedAfter = used.clone();
        doneAfter[lane]++;
        stretch.perform(step, usedAfter);
        Junction after = settle(doneAfter, usedAfter);
        next[lane] = after;
        offset[lane + 1] += after.classes();
        entries += after.classes();
      }
      if (++entries > Limits.TABLE) {
        throw reject("leaf-size", "a leaf needs more than %s table entries", Limits.TABLE);
      }
    }
    stopIfInterrupted();
    if (Arrays.stream(done).sum() == stretch.size) {
      return new Junction(1, next, new int[0][]);
    }
    Partition partition = new Partition(offset[lanes]);
    for (int j = 0; j < lanes; j++) {
      for (int k = 0; k < j; k++) {
        Junction afterJ = next[j];
        Junction afterK = next[k];
        if (afterJ != null
            && afterK != null
            && commute(stretch.first[j] + done[j], stretch.first[k] + done[k], used)) {
          for (int c = 0; c < afterJ.label()[k].length; c++) {
            partition.join(offset[j] + afterJ.label()[k][c], offset[k] + afterK.label()[j][c]);
          }
        }
      }
    }
    int[] numbers = partition.numbers();
    int[][] label = new int[lanes][];
    Arrays.setAll(label, lane -> Arrays.copyOfRange(numbers, offset[lane], offset[lane + 1]));
    return new Junction(partition.parts(), next, label);
  }

  /** Two possible steps commute unless they both want the last unit of a resource. */
  private boolean commute(int s, int t, int[] used) {
    return stretch.steps[s].resource() != stretch.steps[t].resource() || stretch.room(s, used) >= 2;
  }
}

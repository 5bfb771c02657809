package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.certificates.schedules.check.Quota;

/**
 * The case split of one stage. A run passes the hole of two sections of a mutex on exactly one
 * side, and no swap changes that side. So every class lies in exactly one leaf.
 */
final class SplitRules {
  /**
   * A node on the way to the present case. In its second case, the two steps have changed roles.
   */
  private record Case(int holder, int taker, boolean second) {}

  private final Stretch stretch;
  private final Precedence precedence;
  private final int[][] representatives;
  private final boolean semaphores;
  private int listed;

  private SplitRules(Stretch stretch, int[][] representatives) {
    this.stretch = stretch;
    this.representatives = representatives;
    precedence = new Precedence(stretch);
    semaphores = IntStream.range(0, stretch.size).anyMatch(stretch::takesSemaphore);
  }

  static void check(Stretch stretch, Stage stage) {
    new SplitRules(stretch, stage.representatives()).walk(stage.split());
  }

  private void walk(int[] split) {
    Deque<Case> path = new ArrayDeque<>();
    int at = 0;
    do {
      for (; at + 1 < split.length && split[at] >= 0; at += 2) {
        enter(path, node(split[at], split[at + 1]));
      }
      require(
          at < split.length && split[at] < 0,
          "split-complete",
          "the split ends before every case is closed");
      leaf(-1 - split[at++]);
      while (!path.isEmpty() && path.getFirst().second()) {
        precedence.retract(path.pop().taker());
      }
      if (!path.isEmpty()) {
        Case closed = path.pop();
        precedence.retract(closed.taker());
        enter(path, new Case(/* holder= */ closed.taker(), /* taker= */ closed.holder(), true));
      }
    } while (!path.isEmpty());
    require(
        at == split.length && listed == representatives.length,
        "split-extra",
        "cases or representatives are left over");
  }

  private void enter(Deque<Case> path, Case next) {
    path.push(next);
    precedence.assume(next.holder(), next.taker());
  }

  private Case node(int first, int second) {
    int s = stretch.step(first);
    int t = stretch.step(second);
    if (s == Stretch.NONE
        || t == Stretch.NONE
        || s == t
        || !stretch.takesMutex(s)
        || stretch.steps[s].resource() != stretch.steps[t].resource()) {
      throw reject(
          "split-hole", "%s and %s are not two steps that contend for a mutex", first, second);
    }
    return new Case(s, t, false);
  }

  /** With every mutex decided, only semaphores can stop a run or keep two runs apart. */
  private void leaf(int claimed) {
    int[] order = precedence.order();
    require(
        order == null || precedence.decidesEveryMutex(order),
        "leaf-decided",
        "a leaf leaves the order on a mutex open");
    Junctions junctions = order != null && semaphores ? junctions() : null;
    int classes = order == null ? 0 : junctions == null ? 1 : junctions.classes();
    require(claimed == classes, "leaf-classes", "a leaf has %s classes, not %s", classes, claimed);
    require(
        classes <= representatives.length - listed,
        "class-missing",
        "a class has no representative");
    BitSet seen = new BitSet();
    for (int i = 0; i < classes; i++) {
      int[] run = replay(representatives[listed]);
      int number = junctions == null ? 0 : junctions.classOf(run);
      require(
          !seen.get(number),
          "class-twice",
          "representative %s is equivalent to an earlier one",
          listed);
      seen.set(number);
      listed++;
    }
  }

  private Junctions junctions() {
    Quota entries = new Quota("leaf-size", Limits.TABLE, "entries in the table of a leaf");
    return new Junctions(stretch, precedence, entries);
  }

  private int[] replay(int[] actions) {
    require(
        actions.length == stretch.size,
        "run-complete",
        "a representative does not have the steps of its stage");
    int[] run = new int[actions.length];
    int[] done = new int[stretch.lanes];
    int[] used = stretch.usedAtStart.clone();
    boolean inLeaf = true;
    for (int i = 0; i < run.length; i++) {
      int step = stretch.step(actions[i]);
      if (step == Stretch.NONE || stretch.place[step] != done[stretch.lane[step]]) {
        throw reject(
            "run-order",
            "in representative %s, %s is not the next step of a thread",
            listed,
            actions[i]);
      }
      if (stretch.room(step, used) < 1) {
        throw reject("run-hole", "representative %s enters a hole at step %s", listed, actions[i]);
      }
      inLeaf &= precedence.allows(step, done);
      stretch.perform(step, used);
      done[stretch.lane[step]]++;
      run[i] = step;
    }
    require(inLeaf, "run-leaf", "representative %s belongs to another leaf", listed);
    return run;
  }
}

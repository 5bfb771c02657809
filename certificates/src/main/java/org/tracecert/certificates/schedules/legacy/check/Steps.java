package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.tracecert.certificates.schedules.check.PvProgram;
import org.tracecert.certificates.schedules.check.PvProgram.Action;

/**
 * The steps of one branch, handed out stage by stage. Doing a V earlier keeps a run valid and in
 * its class, so it is enough to consider runs in which each P is followed at once by its V actions.
 */
final class Steps {
  /** A P action, with the resources that the V actions directly after it release. */
  record Step(int action, int thread, int resource, int[] released) {}

  private final int[] capacity;
  private final List<Deque<Step>> waiting = new ArrayList<>();
  private final boolean[] contended;
  private final int[] used;
  private final BitSet touchedEarlier = new BitSet();
  private final PvProgram program;

  Steps(PvProgram program, int[][] paths) {
    this.program = program;
    capacity = program.capacity;
    used = new int[capacity.length];
    for (int[] path : paths) {
      waiting.add(cut(program, path));
    }
    contended = contended();
  }

  private static Deque<Step> cut(PvProgram program, int[] path) {
    Deque<Step> steps = new ArrayDeque<>();
    int end = path.length;
    for (int i = path.length - 1; i >= 0; i--) {
      Action action = program.actions.get(path[i]);
      if (action.takes()) {
        int[] released =
            Arrays.stream(path, i + 1, end).map(v -> program.actions.get(v).resource()).toArray();
        steps.push(new Step(path[i], action.thread(), action.resource(), released));
        end = i;
      }
    }
    return steps;
  }

  /**
   * Doing a P later also keeps a run valid and in its class. So a swap involves two bursts, each a
   * row of P actions and then of V actions, while all other threads rest between bursts. A resource
   * that has room even then changes no class, so it is not contended.
   */
  private boolean[] contended() {
    int[] resting = new int[capacity.length];
    int[] largest = new int[capacity.length];
    int[] second = new int[capacity.length];
    for (Deque<Step> thread : waiting) {
      int[] peak = new int[capacity.length];
      int[] rest = new int[capacity.length];
      measure(thread, peak, rest);
      for (int r = 0; r < capacity.length; r++) {
        resting[r] += rest[r];
        second[r] = Math.max(second[r], Math.min(largest[r], peak[r] - rest[r]));
        largest[r] = Math.max(largest[r], peak[r] - rest[r]);
      }
    }
    boolean[] result = new boolean[capacity.length];
    for (int r = 0; r < capacity.length; r++) {
      result[r] = resting[r] + largest[r] + second[r] > capacity[r];
    }
    return result;
  }

  /** Finds the most that a thread holds of each resource: at any time, and after a burst. */
  private void measure(Deque<Step> thread, int[] peak, int[] rest) {
    int[] held = new int[capacity.length];
    for (Step step : thread) {
      int r = step.resource();
      peak[r] = Math.max(peak[r], ++held[r]);
      Arrays.stream(step.released()).forEach(released -> held[released]--);
      if (step.released().length > 0 || step.action() == thread.getLast().action()) {
        Arrays.setAll(rest, kept -> Math.max(rest[kept], held[kept]));
      }
    }
  }

  /**
   * Takes the next steps of their threads. No earlier stage may touch their contended resources.
   */
  Stretch nextStage(int[] actions) {
    require(actions.length > 0, "stage-empty", "a stage has no step");
    int[] before = used.clone();
    List<Step> steps = new ArrayList<>();
    BitSet touched = new BitSet();
    for (int action : actions) {
      Step step =
          action < 0 || action >= program.actions.size()
              ? null
              : waiting.get(program.actions.get(action).thread()).poll();
      if (step == null || step.action() != action) {
        throw reject("stage-order", "%s is not the next step of a thread", action);
      }
      steps.add(step);
      used[step.resource()]++;
      touched.set(step.resource());
      for (int released : step.released()) {
        used[released]--;
        touched.set(released);
      }
    }
    require(
        touched.stream().noneMatch(r -> contended[r] && touchedEarlier.get(r)),
        "stage-independent",
        "two stages share a contended resource");
    touchedEarlier.or(touched);
    return new Stretch(steps, capacity, contended, before);
  }

  boolean allStaged() {
    return waiting.stream().allMatch(Deque::isEmpty);
  }
}

package org.tracecert.questions.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.questions.live.ProcessInstance.Action;

/**
 * Interleaves the processes of a finite run tree, as in the proof of Lemma 11: a critical section
 * runs without interruption, and a lock is taken for ever only when nobody else needs it any more.
 */
final class RunTreeScheduler {
  private final Map<String, Integer> usesLeft = new HashMap<>();
  private final List<ProcessInstance> started = new ArrayList<>();
  private final IntList done = new IntArrayList();
  private final List<int[]> turns = new ArrayList<>();

  private RunTreeScheduler() {}

  /**
   * As many of the actions as can be ordered: all, if the run tree is a valid one. Each is a row of
   * the process, numbered in the order of starting, its move, and the objective's next states for
   * it and for what it spawns.
   */
  static List<int[]> interleave(List<ProcessInstance> instances) {
    RunTreeScheduler scheduler = new RunTreeScheduler();
    instances.forEach(instance -> instance.actions.forEach(action -> scheduler.use(action, 1)));
    scheduler.start(instances.get(0));
    int before = -1;
    while (scheduler.turns.size() > before) {
      before = scheduler.turns.size();
      for (int process = 0; process < scheduler.started.size(); process++) {
        scheduler.advance(process);
      }
    }
    return scheduler.turns;
  }

  private void start(ProcessInstance instance) {
    started.add(instance);
    done.add(0);
  }

  private void use(Action action, int change) {
    if (action.lock() != null) {
      usesLeft.merge(action.lock(), change, Integer::sum);
    }
  }

  private void advance(int process) {
    List<Action> actions = started.get(process).actions;
    for (Action action : actions.subList(done.getInt(process), actions.size())) {
      if (action.keeps() && usesLeft.getOrDefault(action.lock(), 0) > 1) {
        return;
      }
      use(action, -1);
      done.set(process, done.getInt(process) + 1);
      ProcessInstance child = action.child();
      int childState = child == null ? 0 : child.objective();
      turns.add(new int[] {process, action.move(), action.objective(), childState});
      if (child != null) {
        start(child);
      }
    }
  }
}

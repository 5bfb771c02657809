package org.tracecert.questions.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.questions.live.ProcessInstance.Action;
import org.tracecert.questions.live.ProcessInstance.Fate;

/**
 * Interleaves the finitely many processes of a run tree, as in the proof of Lemma 11: a critical
 * section runs without interruption, and a lock is taken for ever only when nobody else needs it
 * any more. After that, the processes that never stop make one round each, in turn.
 */
final class RunTreeScheduler {
  /**
   * Turns that are made once, and turns that are then repeated for ever. Each is a row of the
   * process, numbered in the order of starting, its move, the objective's next state, and for a
   * spawn the state of the new process.
   */
  record Schedule(List<int[]> stem, List<int[]> cycle) {}

  private final Map<String, Integer> usesLeft = new HashMap<>();
  private final List<ProcessInstance> started = new ArrayList<>();
  private final IntList done = new IntArrayList();
  private final List<int[]> turns = new ArrayList<>();

  private RunTreeScheduler() {}

  /** As many of the actions as can be ordered: all, if the run tree is a valid one. */
  static Schedule interleave(List<ProcessInstance> instances) {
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
    List<int[]> cycle = new ArrayList<>();
    for (int process = 0; process < scheduler.started.size(); process++) {
      for (Action action : round(scheduler.started.get(process))) {
        cycle.add(turn(process, action));
      }
    }
    return new Schedule(scheduler.turns, cycle);
  }

  /** How many actions are made once. Rounds begin outside all critical sections. */
  private static int stemLength(ProcessInstance instance) {
    int open = 0;
    for (int made = 0; made < instance.actions.size(); made++) {
      if (instance.fate == Fate.REPEATS && made >= instance.cycle && open == 0) {
        return made;
      }
      Action action = instance.actions.get(made);
      if (action.lock() != null && !action.keeps()) {
        open += action.statement() instanceof LockStatement.Acq ? 1 : -1;
      }
    }
    return instance.actions.size();
  }

  private static List<Action> round(ProcessInstance instance) {
    if (instance.fate != Fate.REPEATS) {
      return List.of();
    }
    int begins = stemLength(instance);
    List<Action> round = new ArrayList<>(instance.actions.subList(begins, instance.actions.size()));
    round.addAll(instance.actions.subList(instance.cycle, begins));
    return round;
  }

  private static int[] turn(int process, Action action) {
    ProcessInstance child = action.child();
    return child == null
        ? new int[] {process, action.move(), action.objective()}
        : new int[] {process, action.move(), action.objective(), child.objective()};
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
    ProcessInstance instance = started.get(process);
    for (Action action : instance.actions.subList(done.getInt(process), stemLength(instance))) {
      if (action.keeps() && usesLeft.getOrDefault(action.lock(), 0) > 1) {
        return;
      }
      use(action, -1);
      done.set(process, done.getInt(process) + 1);
      turns.add(turn(process, action));
      ProcessInstance child = action.child();
      if (child != null) {
        start(child);
      }
    }
  }
}

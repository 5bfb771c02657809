package org.tracecert.questions.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.State;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.RoutineLayout;
import org.tracecert.engines.live.RoutinePoint;
import org.tracecert.engines.live.RoutineStep;
import org.tracecert.engines.locks.LockControlFlow;
import org.tracecert.questions.live.ProcessInstance.Action;
import org.tracecert.questions.live.ProcessInstance.Fate;

/** Unfolds a run tree into named processes and locks, until it repeats or reaches a limit. */
public final class RunTreeUnfolding {
  /** A node of the run tree, at its point. */
  private record Cursor(int node, RoutinePoint point) {}

  /** The most locks that all spawns together pass on. */
  private static final int MAX_PASSED = 2_000_000;

  private final Budget budget = Budget.unlimited();
  private final LiveWitness.RunTree tree;
  private final List<ProcessInstance> instances = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<String> lockNames;
  private int created;
  private int passed;
  private int actionsLeft;

  private RunTreeUnfolding(LockProgram program, LiveWitness.RunTree tree, int maxActions) {
    this.tree = tree;
    this.lockNames = new HashSet<>(program.locks());
    this.actionsLeft = maxActions;
  }

  /** The processes, each after its parent. */
  public static List<ProcessInstance> of(
      LockProgram program, LiveWitness.RunTree tree, int maxActions) {
    RunTreeUnfolding unfolding = new RunTreeUnfolding(program, tree, maxActions);
    RoutinePoint start = new RoutineLayout(program, unfolding.budget).start();
    unfolding.start(start, 0, null, program.locks());
    for (int next = 0; next < unfolding.instances.size(); next++) {
      unfolding.run(unfolding.instances.get(next));
    }
    return unfolding.instances;
  }

  private ProcessInstance start(
      RoutinePoint entry, int node, @Nullable ProcessInstance parent, List<String> locks) {
    boolean thread = parent != null && parent.isStarter();
    int number = thread ? 0 : counts.merge(entry.routine().process(), 1, Integer::sum);
    ProcessInstance instance =
        new ProcessInstance(entry, node, number, parent, locks, state(node).objective());
    instances.add(instance);
    return instance;
  }

  private void run(ProcessInstance instance) {
    for (ProcessInstance above = instance.parent(); above != null; above = above.parent()) {
      budget.tick();
      if (above.node == instance.node) {
        instance.fate = Fate.IMITATES;
        instance.model = above;
        return;
      }
    }
    Deque<Cursor> returns = new ArrayDeque<>();
    Map<Integer, Integer> seen = new HashMap<>();
    Cursor at = new Cursor(instance.node, instance.entry);
    while (actionsLeft > 0 && passed <= MAX_PASSED) {
      Integer before = returns.isEmpty() ? seen.put(at.node(), instance.actions.size()) : null;
      if (before != null) {
        instance.fate = Fate.REPEATS;
        instance.cycle = before;
        return;
      }
      if (tree.nodes().get(at.node()).move() != Node.LEAF) {
        actionsLeft--;
        at = act(instance, at, returns);
      } else if (returns.isEmpty()) {
        instance.fate = at.point().isEnd() ? Fate.ENDS : Fate.WAITS;
        instance.blocked = at.point().steps();
        return;
      } else {
        at = returns.pop();
      }
    }
  }

  private Cursor act(ProcessInstance instance, Cursor at, Deque<Cursor> returns) {
    Node node = tree.nodes().get(at.node());
    RoutineStep step = at.point().steps().get(node.move());
    int next = node.children().get(0);
    RoutinePoint target = step.target();
    String lock = null;
    boolean keeps = false;
    ProcessInstance child = null;
    if (step instanceof RoutineStep.Acquire acquire) {
      lock = instance.locks.get(acquire.slot());
      keeps = !state(next).colours().held().contains(acquire.slot());
    } else if (step instanceof RoutineStep.Release release) {
      lock = instance.locks.get(release.slot());
    } else if (step instanceof RoutineStep.Spawn spawn) {
      child = start(spawn.entry(), node.children().get(1), instance, pass(instance, spawn));
    } else if (step instanceof RoutineStep.Call call) {
      if (node.children().size() == 2) {
        returns.push(new Cursor(node.children().get(1), target));
      }
      target = call.entry();
    }
    LockControlFlow.Move move = step.move();
    int objective = state(next).objective();
    instance.actions.add(
        new Action(move.action(), move.passed(), node.move(), lock, keeps, child, objective));
    return new Cursor(next, target);
  }

  private List<String> pass(ProcessInstance parent, RoutineStep.Spawn spawn) {
    passed += spawn.sources().size();
    Set<Integer> bound = new HashSet<>(spawn.entry().routine().slots());
    List<String> locks = new ArrayList<>();
    for (int source : spawn.sources()) {
      if (source != RoutineStep.Spawn.NO_SOURCE) {
        locks.add(parent.locks.get(source));
      } else {
        locks.add(bound.contains(locks.size()) ? newLock() : "");
      }
    }
    return locks;
  }

  private String newLock() {
    String name = "L" + ++created;
    return lockNames.contains(name) ? name + "#new" : name;
  }

  private State state(int node) {
    return tree.states().get(tree.nodes().get(node).position().state());
  }
}

package org.tracecert.questions.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.engines.live.RoutinePoint;
import org.tracecert.engines.live.RoutineStep;

/** One process of an unfolded run tree, and what it does. Locks go by their display names. */
public final class ProcessInstance {
  /** What becomes of a process. */
  public enum Fate {
    ENDS,
    WAITS,
    /** It repeats the actions from {@link #cycle} on for ever. */
    REPEATS,
    /** It behaves like its ancestor {@link #model}, so the family never ends. */
    IMITATES,
    /** The unfolding stopped at its limit. */
    CUT
  }

  /**
   * One action.
   *
   * @param move its place among the moves of its point
   * @param lock the lock that it takes or releases
   * @param keeps whether the lock is taken for ever
   * @param objective the state of the objective's automaton after it
   */
  public record Action(
      LockStatement statement,
      List<String> labels,
      int move,
      @Nullable String lock,
      boolean keeps,
      @Nullable ProcessInstance child,
      int objective) {}

  private final String process;
  private final int number;
  private final @Nullable ProcessInstance parent;
  private final int objective;
  final RoutinePoint entry;
  final int node;
  final List<String> locks;
  final List<Action> actions = new ArrayList<>();

  Fate fate = Fate.CUT;

  /** The steps that it waits for ever to take. */
  List<RoutineStep> blocked = List.of();

  int cycle;
  @Nullable ProcessInstance model;

  ProcessInstance(
      RoutinePoint entry,
      int node,
      int number,
      @Nullable ProcessInstance parent,
      List<String> locks,
      int objective) {
    this.process = entry.routine().process();
    this.entry = entry;
    this.node = node;
    this.number = number;
    this.parent = parent;
    this.locks = locks;
    this.objective = objective;
  }

  public String process() {
    return process;
  }

  /** A thread or the root goes by its name, and a spawned process also by its number. */
  public String name() {
    return parent == null || parent.isStarter() ? process : process + "#" + number;
  }

  /** Whether this is the root of a program with threads, which stands for no process. */
  public boolean isStarter() {
    return process.equals(Routine.STARTER);
  }

  public @Nullable ProcessInstance parent() {
    return parent;
  }

  /** The state of the objective's automaton at its start. */
  public int objective() {
    return objective;
  }

  public List<String> arguments() {
    return entry.routine().slots().stream().map(locks::get).toList();
  }

  public List<Action> actions() {
    return Collections.unmodifiableList(actions);
  }

  /** The locks that it takes for ever. */
  public List<String> kept() {
    return actions.stream().filter(Action::keeps).map(Action::lock).toList();
  }

  /** The locks that it waits for for ever. Any one would let it go on. */
  public List<String> awaited() {
    return blocked.stream()
        .filter(RoutineStep.Acquire.class::isInstance)
        .map(step -> locks.get(((RoutineStep.Acquire) step).slot()))
        .distinct()
        .toList();
  }

  public Fate fate() {
    return fate;
  }

  public int cycle() {
    return cycle;
  }

  public @Nullable ProcessInstance model() {
    return model;
  }
}

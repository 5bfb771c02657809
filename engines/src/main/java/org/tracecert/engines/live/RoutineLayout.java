package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.locks.LockControlFlow;

/** The control graph of a whole program: a copy of each definition for each binding it meets. */
public final class RoutineLayout {
  private final LockProgram program;
  private final Budget budget;
  private final Map<String, Integer> globals = new HashMap<>();
  private final Map<String, Definition> procs = new HashMap<>();
  private final Map<String, Definition> processes = new HashMap<>();
  private final IdentityHashMap<Definition, LockControlFlow> flows = new IdentityHashMap<>();
  private final Map<Routine, List<RoutinePoint>> routines = new LinkedHashMap<>();
  private final Deque<Runnable> unlinked = new ArrayDeque<>();
  private final RoutinePoint start;
  private int size;

  public RoutineLayout(LockProgram program, Budget budget) {
    this.program = program;
    this.budget = budget;
    program.locks().forEach(lock -> globals.put(lock, globals.size()));
    program.procs().forEach(proc -> procs.put(proc.name(), proc));
    program.threads().forEach(thread -> processes.put(thread.name(), thread));
    program.processes().forEach(process -> processes.put(process.name(), process));
    start = entry(new Routine(root(), null, List.of()));
    while (!unlinked.isEmpty()) {
      unlinked.remove().run();
    }
    SlotLiveness.compute(routines, budget);
    markRecursion();
  }

  List<RoutinePoint> allPoints() {
    return routines.values().stream().flatMap(List::stream).toList();
  }

  /** Sorts the routines callees first. Those that this never gets to lead to recursion. */
  private void markRecursion() {
    Map<Routine, List<Routine>> callers = new HashMap<>();
    Object2IntOpenHashMap<Routine> openCalls = new Object2IntOpenHashMap<>();
    for (RoutinePoint point : allPoints()) {
      for (RoutineStep step : point.steps) {
        if (step instanceof RoutineStep.Call call) {
          callers
              .computeIfAbsent(call.entry().routine, unused -> new ArrayList<>())
              .add(point.routine);
          openCalls.addTo(point.routine, 1);
        }
      }
    }
    List<Routine> sorted = new ArrayList<>(routines.keySet());
    sorted.removeIf(openCalls::containsKey);
    for (int next = 0; next < sorted.size(); next++) {
      for (Routine caller : callers.getOrDefault(sorted.get(next), List.of())) {
        if (openCalls.addTo(caller, -1) == 1) {
          sorted.add(caller);
        }
      }
    }
    routines.forEach(
        (routine, points) -> points.get(0).checkpoint |= openCalls.getInt(routine) > 0);
  }

  public RoutinePoint start() {
    return start;
  }

  private String root() {
    if (program.threads().isEmpty()) {
      return LockProgram.MAIN;
    }
    List<LockStatement> spawns = new ArrayList<>();
    program
        .threads()
        .forEach(thread -> spawns.add(new LockStatement.Spawn(thread.name(), List.of())));
    processes.put(Routine.STARTER, new Definition(Routine.STARTER, List.of(), spawns));
    return Routine.STARTER;
  }

  private RoutinePoint entry(Routine routine) {
    return routines.computeIfAbsent(routine, this::points).get(0);
  }

  private List<RoutinePoint> points(Routine routine) {
    Definition owner = Objects.requireNonNull(processes.get(routine.process()));
    Definition code =
        routine.proc() == null ? owner : Objects.requireNonNull(procs.get(routine.proc()));
    LockControlFlow flow = flows.computeIfAbsent(code, LockControlFlow::of);
    int width = globals.size() + owner.parameters().size();
    if (width > LiveProblem.MAX_SLOTS) {
      throw new LimitReached("a process sees more than " + LiveProblem.MAX_SLOTS + " locks");
    }
    if (routine.slots().size() > LiveProblem.MAX_SLOTS) {
      throw new LimitReached("a procedure takes more than " + LiveProblem.MAX_SLOTS + " locks");
    }
    List<RoutinePoint> points = new ArrayList<>();
    for (int number = 0; number <= flow.end(); number++) {
      grow(Math.max(1, flow.moves(number).size()));
      points.add(new RoutinePoint(routine, number, flow.labels(number), width));
    }
    unlinked.add(() -> link(flow, points));
    return points;
  }

  private void link(LockControlFlow flow, List<RoutinePoint> points) {
    for (RoutinePoint point : points.subList(0, flow.end())) {
      for (LockControlFlow.Move move : flow.moves(point.number)) {
        RoutinePoint target = points.get(move.target());
        target.checkpoint |= target.number <= point.number;
        point.steps.add(step(flow, move, target));
      }
    }
  }

  private RoutineStep step(LockControlFlow flow, LockControlFlow.Move move, RoutinePoint target) {
    budget.tick();
    Routine routine = target.routine;
    Function<String, Integer> slot = name -> slot(flow, routine, name);
    if (move.action() instanceof LockStatement.Acq acq) {
      return new RoutineStep.Acquire(move, target, slot.apply(acq.lock()));
    }
    if (move.action() instanceof LockStatement.Rel rel) {
      return new RoutineStep.Release(move, target, slot.apply(rel.lock()));
    }
    if (move.action() instanceof LockStatement.Call call) {
      List<Integer> slots = call.arguments().stream().map(slot).toList();
      grow(slots.size());
      return new RoutineStep.Call(
          move, target, entry(new Routine(routine.process(), call.proc(), slots)));
    }
    if (move.action() instanceof LockStatement.Spawn spawn) {
      return spawn(move, target, spawn.process(), spawn.arguments().stream().map(slot).toList());
    }
    return new RoutineStep.Silent(move, target);
  }

  private int slot(LockControlFlow flow, Routine routine, String name) {
    int parameter = flow.parameter(name);
    return parameter >= 0
        ? routine.slots().get(parameter)
        : globals.getOrDefault(name, RoutineStep.Spawn.NO_SOURCE);
  }

  /** One lock gets one slot in the child, also where it is global or is passed twice. */
  private RoutineStep spawn(
      LockControlFlow.Move move, RoutinePoint target, String process, List<Integer> arguments) {
    IntList sources = IntArrayList.toList(IntStream.range(0, globals.size()));
    List<Integer> slots = new ArrayList<>();
    for (int argument : arguments) {
      int known = argument == RoutineStep.Spawn.NO_SOURCE ? -1 : sources.indexOf(argument);
      slots.add(known >= 0 ? known : sources.size());
      sources.add(known >= 0 ? RoutineStep.Spawn.NO_SOURCE : argument);
    }
    grow(sources.size());
    return new RoutineStep.Spawn(move, target, entry(new Routine(process, null, slots)), sources);
  }

  private void grow(int amount) {
    budget.tick();
    size += amount;
    if (size > LiveProblem.MAX_SIZE) {
      throw new LimitReached("the control graph is past the size limit of " + LiveProblem.MAX_SIZE);
    }
  }
}

package org.tracecert.smt.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.smt.locks.ControlPoints;

/**
 * The control graph of docs/reference/live-certificate.md, worked out apart from engine and
 * checker. Each routine has a range of points, and the program starts at point 0.
 */
final class RoutineGraph {
  /** Stands for no slot or no point. */
  static final int NONE = -1;

  /** A control point. {@link SlotUse} and {@link KeptLocks} fill in its slots. */
  static final class Point {
    final Routine routine;
    final List<String> labels;
    final List<Edge> edges = new ArrayList<>();
    final BitSet live = new BitSet();
    BitSet keepable = new BitSet();
    boolean checkpoint;

    Point(Routine routine, List<String> labels) {
      this.routine = routine;
      this.labels = labels;
    }
  }

  /**
   * An action.
   *
   * @param name the lock, procedure or process that the statement names
   * @param target the next point; for a call, the one to return to
   * @param slot the lock that is taken or released
   * @param entry the first point of what is called or spawned
   * @param sources for each slot of a spawned process, its parent's slot for that lock
   */
  record Edge(
      Event event,
      @Nullable String name,
      List<String> labels,
      int target,
      int slot,
      int entry,
      List<Integer> sources) {}

  /** A routine, with its first point and its code. */
  private record Copy(
      Routine routine, int entry, Definition code, List<ControlPoints.Point> text) {}

  final List<Point> points = new ArrayList<>();
  final Map<Routine, Integer> entries = new HashMap<>();

  /** The last point of each routine, by its first. */
  final Map<Integer, Integer> ends = new HashMap<>();

  private final Map<String, Integer> globals = new HashMap<>();
  private final Map<String, Definition> procs = new HashMap<>();
  private final Map<String, Definition> processes = new HashMap<>();
  private final List<Copy> copies = new ArrayList<>();
  private long size;

  /**
   * The graph of a well-formed program.
   *
   * @throws Unstatable if its locking is not nested
   */
  RoutineGraph(LockProgram program) {
    program.locks().forEach(lock -> globals.put(lock, globals.size()));
    program.procs().forEach(proc -> procs.put(proc.name(), proc));
    program.processes().forEach(process -> processes.put(process.name(), process));
    program.threads().forEach(thread -> processes.put(thread.name(), thread));
    List<LockStatement> spawns = new ArrayList<>();
    program
        .threads()
        .forEach(thread -> spawns.add(new LockStatement.Spawn(thread.name(), List.of())));
    Definition starter = new Definition(Routine.STARTER, List.of(), spawns);
    Unstatable.unless(processes.put(Routine.STARTER, starter) == null, "a process has no name");

    entry(new Routine(spawns.isEmpty() ? LockProgram.MAIN : Routine.STARTER, null, List.of()));
    for (int next = 0; next < copies.size(); next++) {
      connect(copies.get(next));
    }
    markRecursiveEntries();
    SlotUse.markLive(this);
    KeptLocks.markKeepable(this, new LockStacks(this).reachable());
  }

  /** The first point of a routine, which gets its points when it is first met. */
  private int entry(Routine routine) {
    Integer known = entries.get(routine);
    if (known != null) {
      return known;
    }
    Definition code =
        routine.proc() == null ? processes.get(routine.process()) : procs.get(routine.proc());
    if (code == null || code.parameters().size() != routine.slots().size()) {
      throw new Unstatable("a call or a spawn fits no definition");
    }
    Copy copy = new Copy(routine, points.size(), code, ControlPoints.of(code));
    for (ControlPoints.Point point : copy.text()) {
      grow(Math.max(1, point.moves().size()));
      points.add(new Point(routine, List.copyOf(point.labels())));
    }
    points.get(copy.entry()).checkpoint = routine.proc() == null;
    copies.add(copy);
    entries.put(routine, copy.entry());
    ends.put(copy.entry(), points.size() - 1);
    return copy.entry();
  }

  private void connect(Copy copy) {
    Map<String, Integer> bound = new HashMap<>();
    for (int place = 0; place < copy.code().parameters().size(); place++) {
      bound.put(copy.code().parameters().get(place), copy.routine().slots().get(place));
    }
    for (int offset = 0; offset < copy.text().size(); offset++) {
      int from = copy.entry() + offset;
      for (ControlPoints.Move move : copy.text().get(offset).moves()) {
        int target = copy.entry() + move.target().getAsInt();
        points.get(target).checkpoint |= target <= from;
        points.get(from).edges.add(edge(copy.routine().process(), bound, move, target));
      }
    }
  }

  private Edge edge(
      String process, Map<String, Integer> bound, ControlPoints.Move move, int target) {
    List<String> labels = move.labels();
    if (move.action() instanceof LockStatement.Acq acq) {
      int slot = slot(bound, acq.lock());
      return new Edge(Event.ACQ, acq.lock(), labels, target, slot, NONE, List.of());
    }
    if (move.action() instanceof LockStatement.Rel rel) {
      int slot = slot(bound, rel.lock());
      return new Edge(Event.REL, rel.lock(), labels, target, slot, NONE, List.of());
    }
    if (move.action() instanceof LockStatement.Call call) {
      grow(call.arguments().size());
      List<Integer> slots = call.arguments().stream().map(name -> slot(bound, name)).toList();
      int entry = entry(new Routine(process, call.proc(), slots));
      return new Edge(Event.CALL, call.proc(), labels, target, NONE, entry, List.of());
    }
    if (move.action() instanceof LockStatement.Spawn spawn) {
      List<Integer> sources = new ArrayList<>(IntStream.range(0, globals.size()).boxed().toList());
      List<Integer> slots = new ArrayList<>();
      grow(sources.size() + spawn.arguments().size());
      for (String argument : spawn.arguments()) {
        int source = argument.equals(LockStatement.Spawn.NEW) ? NONE : slot(bound, argument);
        // A lock that the child has already keeps its slot, and the parameter's own stays unused.
        boolean again = source != NONE && sources.contains(source);
        slots.add(again ? sources.indexOf(source) : sources.size());
        sources.add(again ? NONE : source);
      }
      int entry = entry(new Routine(spawn.process(), null, slots));
      return new Edge(Event.SPAWN, spawn.process(), labels, target, NONE, entry, sources);
    }
    return new Edge(Event.SKIP, null, labels, target, NONE, NONE, List.of());
  }

  private int slot(Map<String, Integer> bound, String name) {
    int slot = bound.getOrDefault(name, globals.getOrDefault(name, NONE));
    Unstatable.unless(slot != NONE, "a lock is not declared");
    return slot;
  }

  /** A routine leads to no recursion once that is known of all that it calls. */
  private void markRecursiveEntries() {
    Map<Integer, List<Integer>> callers = new HashMap<>();
    int[] undecidedCalls = new int[points.size()];
    for (Point point : points) {
      int caller = entry(point.routine);
      for (Edge edge : point.edges) {
        if (edge.event() == Event.CALL) {
          callers.computeIfAbsent(edge.entry(), unused -> new ArrayList<>()).add(caller);
          undecidedCalls[caller]++;
        }
      }
    }
    List<Integer> bounded = new ArrayList<>(entries.values());
    bounded.removeIf(entry -> undecidedCalls[entry] > 0);
    for (int next = 0; next < bounded.size(); next++) {
      for (int caller : callers.getOrDefault(bounded.get(next), List.of())) {
        if (--undecidedCalls[caller] == 0) {
          bounded.add(caller);
        }
      }
    }
    entries.values().forEach(entry -> points.get(entry).checkpoint |= undecidedCalls[entry] > 0);
  }

  private void grow(int amount) {
    size += amount;
    NoOpinion.requireAtMost(size, LiveProblem.MAX_SIZE, "Z3", "moves and locks passed on");
  }
}

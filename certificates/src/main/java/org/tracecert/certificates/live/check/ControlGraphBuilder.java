package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.live.check.ControlGraph.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;
import org.tracecert.certificates.locks.check.LockProgramRules;

/** Builds the control graph of a program. */
public final class ControlGraphBuilder {
  private final Map<String, Integer> globals = new HashMap<>();
  private final Map<String, DefinitionFlow> procs = new HashMap<>();
  private final Map<String, DefinitionFlow> processes = new HashMap<>();
  private final Map<Routine, Integer> entries = new LinkedHashMap<>();
  private final Deque<Routine> waiting = new ArrayDeque<>();
  private final List<Point> points = new ArrayList<>();
  private final Map<String, BitSet> keepable = new HashMap<>();
  private final Set<String> recursive;
  private int reserved;
  private long size;

  private ControlGraphBuilder(LockProgram program) {
    program.locks().forEach(lock -> globals.put(lock, globals.size()));
    program.procs().forEach(proc -> procs.put(proc.name(), new DefinitionFlow(proc)));
    program
        .processes()
        .forEach(process -> processes.put(process.name(), new DefinitionFlow(process)));
    recursive = recursive(procs);
    List<LockStatement> starts = new ArrayList<>();
    for (Definition thread : program.threads()) {
      processes.put(thread.name(), new DefinitionFlow(thread));
      starts.add(new LockStatement.Spawn(thread.name(), List.of()));
    }
    require(!processes.containsKey(Routine.STARTER), "program", "a process has no name");
    if (!starts.isEmpty()) {
      processes.put(
          Routine.STARTER, new DefinitionFlow(new Definition(Routine.STARTER, List.of(), starts)));
    }
  }

  /** The graph of a program, which has to be well-formed and to nest its locks. */
  public static ControlGraph of(LockProgram program) {
    LockProgramRules.check(program);
    ControlGraphBuilder builder = new ControlGraphBuilder(program);
    String root = program.threads().isEmpty() ? LockProgram.MAIN : Routine.STARTER;
    builder.entry(new Routine(root, null, List.of()));
    while (!builder.waiting.isEmpty()) {
      builder.add(builder.waiting.remove());
    }
    ControlGraph graph = new ControlGraph(builder.points, builder.entries);
    KeepableSlots.fill(graph, StackDiscipline.check(graph));
    LiveSlots.fill(graph);
    return graph;
  }

  /** What is left of the procedures when those that call none that is left are taken away. */
  private static Set<String> recursive(Map<String, DefinitionFlow> procs) {
    Map<String, Set<String>> callees = new HashMap<>();
    Map<String, Set<String>> callers = new HashMap<>();
    for (Map.Entry<String, DefinitionFlow> proc : procs.entrySet()) {
      Set<String> called = callees.computeIfAbsent(proc.getKey(), unused -> new HashSet<>());
      for (DefinitionFlow.Move move : proc.getValue().allMoves()) {
        if (move.action() instanceof LockStatement.Call call) {
          called.add(call.proc());
          callers.computeIfAbsent(call.proc(), unused -> new HashSet<>()).add(proc.getKey());
        }
      }
    }
    Deque<String> open = new ArrayDeque<>(callees.keySet());
    while (!open.isEmpty()) {
      String proc = open.remove();
      if (callees.remove(proc, Set.of())) {
        for (String caller : callers.getOrDefault(proc, Set.of())) {
          Objects.requireNonNull(callees.get(caller)).remove(proc);
          open.add(caller);
        }
      }
    }
    return callees.keySet();
  }

  private DefinitionFlow code(Routine routine) {
    return Objects.requireNonNull(
        routine.proc() == null ? processes.get(routine.process()) : procs.get(routine.proc()));
  }

  private int entry(Routine routine) {
    Integer known = entries.putIfAbsent(routine, reserved);
    if (known != null) {
      return known;
    }
    int slots = routine.slots().size() + (routine.proc() == null ? globals.size() : 0);
    require(slots <= LiveProblem.MAX_SLOTS, "size", "a process or procedure has too many locks");
    DefinitionFlow flow = code(routine);
    size += size(flow);
    require(size <= LiveProblem.MAX_SIZE, "size", "the control graph is too large");
    waiting.add(routine);
    int entry = reserved;
    reserved += flow.end() + 1;
    return entry;
  }

  /** The end, the moves, and the locks that these pass on. */
  private long size(DefinitionFlow flow) {
    long sum = 1;
    for (DefinitionFlow.Move move : flow.allMoves()) {
      sum++;
      if (move.action() instanceof LockStatement.Call call) {
        sum += call.arguments().size();
      } else if (move.action() instanceof LockStatement.Spawn spawn) {
        sum += globals.size() + spawn.arguments().size();
      }
    }
    return sum;
  }

  private void add(Routine routine) {
    DefinitionFlow flow = code(routine);
    int first = points.size();
    // Each cycle has a move that does not go forward.
    BitSet checkpoints = new BitSet();
    checkpoints.set(0, routine.proc() == null || recursive.contains(routine.proc()));
    BitSet slots = keepable.computeIfAbsent(routine.process(), unused -> new BitSet());
    for (int point = 0; point < flow.end(); point++) {
      for (DefinitionFlow.Move move : flow.moves(point)) {
        if (move.target() <= point) {
          checkpoints.set(move.target());
        }
      }
    }
    for (int point = 0; point <= flow.end(); point++) {
      List<Edge> edges =
          flow.moves(point).stream()
              .map(move -> edge(routine, move, first + move.target()))
              .toList();
      points.add(
          new Point(
              routine, flow.labels(point), edges, checkpoints.get(point), new BitSet(), slots));
    }
  }

  private Edge edge(Routine routine, DefinitionFlow.Move move, int target) {
    List<String> labels = move.passed();
    if (move.action() instanceof LockStatement.Acq acq) {
      int slot = slot(routine, acq.lock());
      return new Edge(Event.ACQ, acq.lock(), labels, target, slot, NONE, List.of());
    }
    if (move.action() instanceof LockStatement.Rel rel) {
      int slot = slot(routine, rel.lock());
      return new Edge(Event.REL, rel.lock(), labels, target, slot, NONE, List.of());
    }
    if (move.action() instanceof LockStatement.Call call) {
      int entry =
          entry(new Routine(routine.process(), call.proc(), slots(routine, call.arguments())));
      return new Edge(Event.CALL, call.proc(), labels, target, NONE, entry, List.of());
    }
    if (move.action() instanceof LockStatement.Spawn spawn) {
      return spawn(spawn.process(), slots(routine, spawn.arguments()), labels, target);
    }
    return new Edge(Event.SKIP, null, labels, target, NONE, NONE, List.of());
  }

  /** A lock has one slot in the child: its global one, or that of its first parameter. */
  private Edge spawn(String process, List<Integer> arguments, List<String> labels, int target) {
    List<Integer> sources = new ArrayList<>(IntStream.range(0, globals.size()).boxed().toList());
    Map<Integer, Integer> firstSlots = new HashMap<>();
    sources.forEach(global -> firstSlots.put(global, global));
    List<Integer> slots = new ArrayList<>();
    for (int argument : arguments) {
      int slot =
          argument == NONE
              ? sources.size()
              : firstSlots.computeIfAbsent(argument, unused -> sources.size());
      slots.add(slot);
      sources.add(slot == sources.size() ? argument : NONE);
    }

    int entry = entry(new Routine(process, null, slots));
    return new Edge(Event.SPAWN, process, labels, target, NONE, entry, sources);
  }

  private List<Integer> slots(Routine routine, List<String> names) {
    return names.stream().map(name -> slot(routine, name)).toList();
  }

  /** No lock is named {@code new}, so that has no slot. */
  private int slot(Routine routine, String name) {
    Integer parameter = code(routine).parameters().get(name);
    return parameter == null ? globals.getOrDefault(name, NONE) : routine.slots().get(parameter);
  }
}

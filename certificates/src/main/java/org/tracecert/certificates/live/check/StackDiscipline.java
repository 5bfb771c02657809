package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.check.ControlGraph.Edge;
import org.tracecert.certificates.live.check.ControlGraph.Point;

/** Locking is nested: on each path, no held lock is taken, and the last one taken is released. */
final class StackDiscipline {
  /** A point, and the held locks from the oldest on. */
  record At(int point, List<Integer> held) {}

  /** A routine that begins as {@code start} can get to {@code now}. */
  private record Path(At start, At now) {}

  /** A routine that begins as {@code start} has a call that returns to {@code target}. */
  private record Caller(At start, int target) {}

  private final Set<Path> paths = new HashSet<>();
  private final Deque<Path> open = new ArrayDeque<>();
  private final Map<At, List<Caller>> callers = new HashMap<>();
  private final Map<At, List<List<Integer>>> results = new HashMap<>();

  private final ControlGraph graph;
  private int size;

  private StackDiscipline(ControlGraph graph) {
    this.graph = graph;
  }

  /** Returns each point that a process can get to, with each stack that it can have there. */
  static List<At> check(ControlGraph graph) {
    StackDiscipline search = new StackDiscipline(graph);
    search.begin(new At(0, List.of()));
    while (!search.open.isEmpty()) {
      Path path = search.open.remove();
      Point point = graph.points().get(path.now().point());
      point.edges().forEach(edge -> search.follow(path, edge));
      if (point.edges().isEmpty()) {
        search.finish(path.start(), path.now().held());
      }
    }
    return search.paths.stream().map(Path::now).toList();
  }

  private void begin(At start) {
    add(start, start.point(), start.held());
  }

  private void add(At start, int point, List<Integer> held) {
    stopIfInterrupted();
    Path path = new Path(start, new At(point, held));
    if (paths.add(path)) {
      size += Math.max(1, graph.points().get(point).edges().size()) + held.size();
      require(size <= LiveProblem.MAX_SIZE, "size", "there are too many stacks of locks");
      open.add(path);
    }
  }

  private void follow(Path path, Edge edge) {
    List<Integer> held = new ArrayList<>(path.now().held());
    switch (edge.event()) {
      case ACQ -> {
        require(!held.contains(edge.slot()), "nested", "%s can be taken twice", name(edge));
        held.add(edge.slot());
      }
      case REL -> {
        boolean last = !held.isEmpty() && held.remove(held.size() - 1) == edge.slot();
        require(last, "nested", "%s can be released out of turn", name(edge));
      }
      case SPAWN -> begin(new At(edge.entry(), List.of()));
      case CALL -> {
        call(new Caller(path.start(), edge.target()), new At(edge.entry(), held));
        return;
      }
      default -> {}
    }
    add(path.start(), edge.target(), held);
  }

  private void call(Caller caller, At callee) {
    begin(callee);
    callers.computeIfAbsent(callee, unused -> new ArrayList<>()).add(caller);
    results
        .getOrDefault(callee, List.of())
        .forEach(held -> add(caller.start(), caller.target(), held));
  }

  private void finish(At start, List<Integer> held) {
    results.computeIfAbsent(start, unused -> new ArrayList<>()).add(held);
    callers
        .getOrDefault(start, List.of())
        .forEach(caller -> add(caller.start(), caller.target(), held));
  }

  private static String name(Edge edge) {
    return String.valueOf(edge.name());
  }
}

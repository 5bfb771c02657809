package org.tracecert.smt.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.smt.live.RoutineGraph.Edge;

/**
 * The stacks of locks that a process can hold at each point. The game is right only for nested
 * locking, so a program that breaks the order of a stack states no claim.
 */
final class LockStacks {
  /** A point, and the held locks from the oldest on. */
  record Holding(int point, List<Integer> held) {}

  /** A routine that is entered as {@code entry} can get to {@code now}. */
  private record Visit(Holding entry, Holding now) {}

  /** The points that wait for one way to enter a routine, and the stacks that it returns with. */
  private record Returns(List<Visit> waiting, List<List<Integer>> stacks) {}

  private final RoutineGraph graph;
  private final List<Visit> visits = new ArrayList<>();
  private final Set<Visit> seen = new HashSet<>();
  private final Map<Holding, Returns> returns = new HashMap<>();
  private long size;

  LockStacks(RoutineGraph graph) {
    this.graph = graph;
    enter(new Holding(0, List.of()));
    for (int next = 0; next < visits.size(); next++) {
      Visit visit = visits.get(next);
      List<Edge> edges = graph.points.get(visit.now().point()).edges;
      edges.forEach(edge -> take(visit, edge));
      if (edges.isEmpty()) {
        Returns own = returns(visit.entry());
        own.stacks().add(visit.now().held());
        own.waiting().forEach(caller -> resume(caller, visit.now().held()));
      }
    }
  }

  List<Holding> reachable() {
    return visits.stream().map(Visit::now).toList();
  }

  private void take(Visit visit, Edge edge) {
    List<Integer> held = new ArrayList<>(visit.now().held());
    Visit after = new Visit(visit.entry(), new Holding(edge.target(), held));
    if (edge.event() == Event.CALL) {
      Holding callee = new Holding(edge.entry(), held);
      enter(callee);
      returns(callee).waiting().add(after);
      returns(callee).stacks().forEach(stack -> resume(after, stack));
      return;
    }
    if (edge.event() == Event.ACQ) {
      Unstatable.unless(!held.contains(edge.slot()), "a lock can be taken twice");
      held.add(edge.slot());
    } else if (edge.event() == Event.REL) {
      boolean onTop = !held.isEmpty() && held.get(held.size() - 1) == edge.slot();
      Unstatable.unless(onTop, "a lock can be released out of turn");
      held.remove(held.size() - 1);
    } else if (edge.event() == Event.SPAWN) {
      enter(new Holding(edge.entry(), List.of()));
    }
    add(after);
  }

  private Returns returns(Holding entry) {
    return returns.computeIfAbsent(
        entry, unused -> new Returns(new ArrayList<>(), new ArrayList<>()));
  }

  private void enter(Holding entry) {
    add(new Visit(entry, entry));
  }

  private void resume(Visit caller, List<Integer> held) {
    add(new Visit(caller.entry(), new Holding(caller.now().point(), held)));
  }

  private void add(Visit visit) {
    if (seen.add(visit)) {
      Holding now = visit.now();
      size += Math.max(1, graph.points.get(now.point()).edges.size()) + now.held().size();
      NoOpinion.requireAtMost(size, LiveProblem.MAX_SIZE, "Z3", "moves and locks on stacks");
      visits.add(visit);
    }
  }
}

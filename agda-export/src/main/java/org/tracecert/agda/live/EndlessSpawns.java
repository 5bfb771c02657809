package org.tracecert.agda.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.agda.locks.CodePoints;
import org.tracecert.certificates.locks.LockStatement;

/** Finds in a program's text a spawn that may repeat without end, to tell the user. */
final class EndlessSpawns {
  /** An edge of the control graph, in which each definition has a range of nodes. */
  private record ControlEdge(int source, int target, LockStatement action) {}

  private final LockWorlds program;
  private final List<Integer> entries = new ArrayList<>();

  EndlessSpawns(LockWorlds program) {
    this.program = program;
    int next = 0;
    for (CodePoints code : program.definitions()) {
      entries.add(next);
      next += code.end() + 1;
    }
  }

  boolean arePossible() {
    List<ControlEdge> edges = new ArrayList<>();
    used(program.start().members().get(0).definition()).forEach(d -> edges.addAll(edges(d)));
    ComponentRanks graph = new ComponentRanks();
    edges.forEach(edge -> graph.addEdge(edge.source(), edge.target()));
    Map<Integer, Integer> ranks = graph.ranks();
    edges.removeIf(edge -> !ranks.getOrDefault(edge.source(), -1).equals(ranks.get(edge.target())));
    Set<Integer> examined = new HashSet<>();
    return edges.stream().anyMatch(edge -> spawns(edge.action(), examined));
  }

  /** Whether the action spawns, itself or in a procedure that has not been examined. */
  private boolean spawns(LockStatement action, Set<Integer> examined) {
    Deque<LockStatement> open = new ArrayDeque<>(List.of(action));
    while (!open.isEmpty()) {
      LockStatement next = open.pop();
      if (next instanceof LockStatement.Spawn) {
        return true;
      } else if (next instanceof LockStatement.Call && examined.add(program.begins(next))) {
        edges(program.begins(next)).forEach(edge -> open.add(edge.action()));
      }
    }
    return false;
  }

  private List<Integer> used(int root) {
    List<Integer> used = new ArrayList<>(List.of(root));
    Set<Integer> seen = new HashSet<>(List.of(root, -1));
    for (int i = 0; i < used.size(); i++) {
      edges(used.get(i)).stream()
          .map(edge -> program.begins(edge.action()))
          .filter(seen::add)
          .forEach(used::add);
    }
    return used;
  }

  /** A call or a spawn leads both to the next point and to the entry of what it begins. */
  private List<ControlEdge> edges(int definition) {
    CodePoints code = program.definitions().get(definition);
    int entry = entries.get(definition);
    List<ControlEdge> edges = new ArrayList<>();
    for (int point = 0; point < code.end(); point++) {
      for (CodePoints.Transition move : code.from(point)) {
        LockStatement action = move.action();
        edges.add(new ControlEdge(entry + point, entry + move.target(), action));
        if (program.begins(action) >= 0) {
          edges.add(new ControlEdge(entry + point, entries.get(program.begins(action)), action));
        }
      }
    }
    return edges;
  }
}

package org.tracecert.engines.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.engines.Budget;

/** The reachable deadlocks of a program, in increasing order, with the proof. */
record Deadlocks(int[][] positions, DeadlockProof proof) {
  static Deadlocks find(PvControlFlow flow, Budget budget) {
    int[] ranks = flow.signals().isEmpty() ? ranks(flow) : null;
    return ranks != null
        ? new Deadlocks(new int[0][], new DeadlockProof.Ranked(ranks))
        : explore(flow, budget);
  }

  /** A lock order that every thread keeps, if there is one and nothing is held at the end. */
  private static int @Nullable [] ranks(PvControlFlow flow) {
    Graph<Integer, DefaultEdge> order = new DefaultDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, flow.resources()).forEach(order::addVertex);
    for (int thread = 0; thread < flow.threads(); thread++) {
      for (PvControlFlow.Point point : flow.points(thread)) {
        for (int held :
            IntStream.range(0, flow.resources()).filter(r -> point.held()[r] > 0).toArray()) {
          if (point.mayEnd()) {
            return null;
          }
          Arrays.stream(point.next())
              .mapToObj(flow::action)
              .filter(PvControlFlow.Action::takes)
              .forEach(action -> order.addEdge(held, action.resource()));
        }
      }
    }
    if (new CycleDetector<>(order).detectCycles()) {
      return null;
    }
    int[] ranks = new int[flow.resources()];
    Iterator<Integer> sorted =
        new TopologicalOrderIterator<>(order, Comparator.<Integer>naturalOrder());
    for (int rank = 0; sorted.hasNext(); rank++) {
      ranks[sorted.next()] = rank;
    }
    return ranks;
  }

  private static Deadlocks explore(PvControlFlow flow, Budget budget) {
    PositionSearch search = new PositionSearch(flow, budget);
    PersistentSets persistent = new PersistentSets(flow);
    List<int[]> movers = new ArrayList<>();
    SortedMap<int[], int[]> runs = new TreeMap<>(Arrays::compare);
    for (int state = 0; state < search.positions.size(); state++) {
      int[] position = search.positions.get(state);
      int[] free = flow.free(position);
      int[][] enabled = new int[flow.threads()][];
      Arrays.setAll(enabled, thread -> flow.enabled(position, free, thread));
      int[] chosen = persistent.smallest(position, free, enabled);
      if (chosen.length == 0) {
        if (flow.someoneWaits(position, enabled)) {
          runs.put(position, search.runTo(state));
        }
        // Threads that may stop may also go on, to other deadlocks.
        if (Arrays.stream(enabled).anyMatch(actions -> actions.length > 0)) {
          chosen = IntStream.range(0, flow.threads()).toArray();
        }
      }
      movers.add(chosen);
      for (int thread : chosen) {
        for (int action : enabled[thread]) {
          search.follow(state, action);
        }
      }
    }
    DeadlockProof proof =
        new DeadlockProof.Explored(
            runs.values().toArray(int[][]::new),
            search.positions.toArray(int[][]::new),
            movers.toArray(int[][]::new));
    return new Deadlocks(runs.keySet().toArray(int[][]::new), proof);
  }
}

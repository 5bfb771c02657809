package org.tracecert.engines.schedules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * An order of work that keeps the automaton of normal forms small. Any order gives the same count.
 */
final class BurstOrder {
  /**
   * For each burst, its stage. Stages share no contested resource, and threads pass through them in
   * increasing order. If each is finished before the next, their counts multiply.
   */
  private final int[] stages;

  /** For each thread, its place in a walk that goes on to a thread with a common resource. */
  private final int[] places;

  private final List<BitSet> users = new ArrayList<>();
  private int walked;

  BurstOrder(PvControlFlow flow, BurstTable bursts) {
    stages = new int[flow.actions()];
    places = new int[flow.threads()];
    Stream.generate(BitSet::new).limit(flow.resources()).forEach(users::add);
    // A burst is the vertex with its number, and resource r is the vertex -1 - r.
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (int thread = 0; thread < flow.threads(); thread++) {
      int[] own = bursts.ahead(thread, 0).stream().toArray();
      for (int i = 0; i < own.length; i++) {
        addEdge(graph, own[i], i + 1 < own.length ? own[i + 1] : own[flow.forks(thread) ? 0 : i]);
        for (int action : bursts.actions(own[i])) {
          int resource = flow.action(action).resource();
          if (bursts.isContested(resource)) {
            addEdge(graph, own[i], -1 - resource);
            addEdge(graph, -1 - resource, own[i]);
            users.get(resource).set(thread);
          }
        }
      }
    }
    // Kosaraju's algorithm finds the components in topological order.
    List<Set<Integer>> components =
        new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets();
    for (int stage = 0; stage < components.size(); stage++) {
      for (int vertex : components.get(stage)) {
        if (vertex >= 0) {
          stages[vertex] = stage;
        }
      }
    }
    for (int thread = 0; thread < places.length; thread++) {
      walk(thread);
    }
  }

  private static void addEdge(Graph<Integer, DefaultEdge> graph, int from, int to) {
    graph.addVertex(from);
    graph.addVertex(to);
    graph.addEdge(from, to);
  }

  private void walk(int thread) {
    if (places[thread] == 0) {
      places[thread] = ++walked;
      for (BitSet sharing : users) {
        if (sharing.get(thread)) {
          for (int other = sharing.nextSetBit(0);
              other >= 0;
              other = sharing.nextSetBit(other + 1)) {
            walk(other);
          }
        }
      }
    }
  }

  int stage(int burst) {
    return stages[burst];
  }

  int place(int thread) {
    return places[thread];
  }
}

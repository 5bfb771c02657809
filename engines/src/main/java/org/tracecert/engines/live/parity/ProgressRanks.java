package org.tracecert.engines.live.parity;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers that show that no cycle of a graph has a given priority as its greatest. Among the edges
 * of at most that priority, a vertex's rank is the length of the longest chain of edges of just
 * that priority that starts there.
 */
public final class ProgressRanks extends ArenaComponents {
  /** The edges that leave a vertex. */
  public record Edges(IntList targets, IntList priorities) {}

  private final List<Edges> graph;
  private final int priority;
  private final int[] ranks;

  private ProgressRanks(List<Edges> graph, int priority) {
    this.graph = graph;
    this.priority = priority;
    this.ranks = new int[graph.size()];
  }

  public static int[] of(List<Edges> graph, int priority) {
    ProgressRanks search = new ProgressRanks(graph, priority);
    if (graph.stream().anyMatch(edges -> edges.priorities().contains(priority))) {
      IntStream.range(0, graph.size()).forEach(search::search);
    }
    return search.ranks;
  }

  @Override
  int[] successors(int vertex) {
    Edges edges = graph.get(vertex);
    return IntStream.range(0, edges.targets().size())
        .filter(edge -> edges.priorities().getInt(edge) <= priority)
        .map(edges.targets()::getInt)
        .toArray();
  }

  @Override
  void close(IntList component) {
    int rank = component.intStream().map(this::least).max().orElseThrow();
    component.forEach((int vertex) -> ranks[vertex] = rank);
  }

  private int least(int vertex) {
    Edges edges = graph.get(vertex);
    int least = 0;
    for (int edge = 0; edge < edges.targets().size(); edge++) {
      int own = edges.priorities().getInt(edge);
      if (own <= priority) {
        least = Math.max(least, ranks[edges.targets().getInt(edge)] + (own == priority ? 1 : 0));
      }
    }
    return least;
  }
}

package org.tracecert.agda.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Numbers the strongly connected components of a graph so that no edge leads to a greater number,
 * by Kosaraju's two searches.
 */
final class ComponentRanks {
  private record Visit(int node, Iterator<Integer> next) {}

  private final Map<Integer, List<Integer>> successors = new HashMap<>();
  private final Map<Integer, List<Integer>> predecessors = new LinkedHashMap<>();

  void addEdge(int source, int target) {
    successors.computeIfAbsent(source, unused -> new ArrayList<>()).add(target);
    predecessors.computeIfAbsent(source, unused -> new ArrayList<>());
    predecessors.computeIfAbsent(target, unused -> new ArrayList<>()).add(source);
  }

  /** The rank of each node that has an edge, counted from 0. */
  Map<Integer, Integer> ranks() {
    Set<Integer> seen = new HashSet<>();
    List<Integer> finished = new ArrayList<>();
    predecessors.keySet().forEach(node -> finished.addAll(search(predecessors, node, seen)));
    seen.clear();
    Map<Integer, Integer> ranks = new LinkedHashMap<>();
    int rank = 0;
    for (int i = finished.size() - 1; i >= 0; i--) {
      List<Integer> component = search(successors, finished.get(i), seen);
      for (int node : component) {
        ranks.put(node, rank);
      }
      rank += component.isEmpty() ? 0 : 1;
    }
    return ranks;
  }

  /** The nodes not seen before that a search from the root finds, in the order of finishing. */
  private static List<Integer> search(
      Map<Integer, List<Integer>> neighbours, int root, Set<Integer> seen) {
    List<Integer> finished = new ArrayList<>();
    Deque<Visit> open = new ArrayDeque<>();
    if (seen.add(root)) {
      open.push(new Visit(root, neighbours.getOrDefault(root, List.of()).iterator()));
    }
    while (!open.isEmpty()) {
      Iterator<Integer> next = open.getFirst().next();
      if (!next.hasNext()) {
        finished.add(open.pop().node());
        continue;
      }
      int node = next.next();
      if (seen.add(node)) {
        open.push(new Visit(node, neighbours.getOrDefault(node, List.of()).iterator()));
      }
    }
    return finished;
  }
}

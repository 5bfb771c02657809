package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;

/**
 * Cuts a branch into stages whose classes multiply. A dead matrix is a cycle of waiting, so it lies
 * within one strongly connected component of the graph of thread order and shared resources.
 */
final class Stages {
  private record Step(int action, int thread, int takes, IntArrayList frees) {}

  private final ControlFlow flow;
  private final List<Step> steps = new ArrayList<>();
  private final boolean[] contended;

  private Stages(ControlFlow flow, int[][] paths) {
    this.flow = flow;
    int[] resting = new int[flow.resources()];
    int[] passing = new int[flow.resources()];
    for (int[] path : paths) {
      addThread(path, resting, passing);
    }
    contended = new boolean[resting.length];
    for (int r = 0; r < contended.length; r++) {
      // At most two threads are in mid-step in any swap. With room for that, r changes no class.
      contended[r] = resting[r] + Math.min(passing[r], 2) > flow.capacity(r);
    }
  }

  static List<Part> of(ControlFlow flow, int[][] paths) {
    Stages stages = new Stages(flow, paths);
    return stages.groups().stream().map(stages::part).toList();
  }

  private void addThread(int[] path, int[] resting, int[] passing) {
    int[] peak = new int[resting.length];
    int[] rest = new int[resting.length];
    for (int i = 0; i < path.length; i++) {
      ControlFlow.Action action = flow.action(path[i]);
      if (action.takes()) {
        steps.add(new Step(path[i], action.thread(), action.resource(), new IntArrayList()));
      } else {
        steps.get(steps.size() - 1).frees().add(action.resource());
      }
      int taken = steps.get(steps.size() - 1).takes();
      int held = flow.point(action.thread(), flow.target(path[i])).held()[taken];
      peak[taken] = Math.max(peak[taken], held);
      if (i + 1 == path.length || flow.action(path[i + 1]).takes()) {
        rest[taken] = Math.max(rest[taken], held);
      }
    }
    for (int r = 0; r < resting.length; r++) {
      resting[r] += rest[r];
      passing[r] += peak[r] > rest[r] ? 1 : 0;
    }
  }

  private IntStream touched(Step step) {
    return IntStream.concat(IntStream.of(step.takes()), step.frees().intStream())
        .filter(r -> contended[r]);
  }

  /**
   * The components in an order that threads follow. One without contention joins the one before.
   */
  private List<List<Step>> groups() {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    Map<Integer, Integer> firstUser = new HashMap<>();
    for (int s = 0; s < steps.size(); s++) {
      graph.addVertex(s);
      if (s > 0 && steps.get(s - 1).thread() == steps.get(s).thread()) {
        graph.addEdge(s - 1, s);
      }
      for (int resource : touched(steps.get(s)).toArray()) {
        Integer other = firstUser.putIfAbsent(resource, s);
        if (other != null) {
          graph.addEdge(other, s);
          graph.addEdge(s, other);
        }
      }
    }
    List<List<Step>> groups = new ArrayList<>();
    for (List<Integer> component : components(graph)) {
      List<Step> members = component.stream().map(steps::get).toList();
      if (groups.isEmpty() || members.stream().flatMapToInt(this::touched).findAny().isPresent()) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).addAll(members);
    }
    return groups;
  }

  /** Each component is named by its least step, so that the order depends on the program alone. */
  private static List<List<Integer>> components(Graph<Integer, DefaultEdge> graph) {
    int[] least = new int[graph.vertexSet().size()];
    Graph<Integer, DefaultEdge> condensed = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (Set<Integer> component :
        new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      int name = Collections.min(component);
      component.forEach(step -> least[step] = name);
      condensed.addVertex(name);
    }
    for (DefaultEdge edge : graph.edgeSet()) {
      if (least[graph.getEdgeSource(edge)] != least[graph.getEdgeTarget(edge)]) {
        condensed.addEdge(least[graph.getEdgeSource(edge)], least[graph.getEdgeTarget(edge)]);
      }
    }
    Map<Integer, List<Integer>> members =
        graph.vertexSet().stream().collect(Collectors.groupingBy(step -> least[step]));
    List<List<Integer>> ordered = new ArrayList<>();
    new TopologicalOrderIterator<>(condensed, Comparator.<Integer>naturalOrder())
        .forEachRemaining(name -> ordered.add(Objects.requireNonNull(members.get(name))));
    return ordered;
  }

  private Part part(List<Step> group) {
    List<Step> sorted = group.stream().sorted(Comparator.comparingInt(Step::action)).toList();
    int[] resources = sorted.stream().flatMapToInt(this::touched).distinct().sorted().toArray();
    int[] threads = sorted.stream().mapToInt(Step::thread).distinct().toArray();
    int[] lanes =
        sorted.stream().mapToInt(step -> Arrays.binarySearch(threads, step.thread())).toArray();
    IntUnaryOperator local = resource -> Math.max(-1, Arrays.binarySearch(resources, resource));
    return new Part(
        sorted.stream().mapToInt(Step::action).toArray(),
        lanes,
        IntStream.rangeClosed(0, lanes.length)
            .filter(s -> s == 0 || s == lanes.length || lanes[s] != lanes[s - 1])
            .toArray(),
        sorted.stream().mapToInt(Step::takes).map(local).toArray(),
        sorted.stream()
            .map(step -> step.frees().intStream().map(local).filter(r -> r >= 0).toArray())
            .toArray(int[][]::new),
        Arrays.stream(resources).map(flow::capacity).toArray());
  }
}

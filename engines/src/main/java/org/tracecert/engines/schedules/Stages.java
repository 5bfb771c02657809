package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
 * within one strongly connected component of the graph of thread order, bursts and shared
 * resources.
 */
final class Stages {
  private record Step(int action, int thread, int takes, IntArrayList frees, boolean leads) {}

  private final PvControlFlow flow;
  private final List<Step> steps = new ArrayList<>();
  private final boolean[] contended;

  private Stages(PvControlFlow flow, int[][] paths) {
    this.flow = flow;
    int[][] peaks = new int[paths.length][flow.resources()];
    int[][] rests = new int[paths.length][flow.resources()];
    for (int thread = 0; thread < paths.length; thread++) {
      addThread(paths[thread], peaks[thread], rests[thread]);
    }
    contended = new boolean[flow.resources()];
    for (int r = 0; r < contended.length; r++) {
      contended[r] = demand(r, peaks, rests) > flow.capacity(r);
    }
  }

  /** At most two threads are within a burst in any swap. With room for that, r changes no class. */
  private static int demand(int r, int[][] peaks, int[][] rests) {
    return Arrays.stream(rests).mapToInt(rest -> rest[r]).sum()
        + IntStream.range(0, peaks.length)
            .map(t -> peaks[t][r] - rests[t][r])
            .sorted()
            .skip(Math.max(0, peaks.length - 2))
            .sum();
  }

  static List<StageLanes> of(PvControlFlow flow, int[][] paths) {
    Stages stages = new Stages(flow, paths);
    return stages.groups().stream().map(stages::part).toList();
  }

  private void addThread(int[] path, int[] peak, int[] rest) {
    for (int i = 0; i < path.length; i++) {
      PvControlFlow.Action action = flow.action(path[i]);
      int[] held = flow.point(action.thread(), flow.target(path[i])).held();
      boolean beforeTake = i + 1 < path.length && flow.action(path[i + 1]).takes();
      if (action.takes()) {
        steps.add(
            new Step(path[i], action.thread(), action.resource(), new IntArrayList(), beforeTake));
        peak[action.resource()] = Math.max(peak[action.resource()], held[action.resource()]);
      } else {
        steps.get(steps.size() - 1).frees().add(action.resource());
      }
      if (i + 1 == path.length || (beforeTake && !action.takes())) {
        Arrays.setAll(rest, r -> Math.max(rest[r], held[r]));
      }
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
        if (steps.get(s - 1).leads()) {
          graph.addEdge(s, s - 1);
        }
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

  private StageLanes part(List<Step> group) {
    List<Step> sorted = group.stream().sorted(Comparator.comparingInt(Step::action)).toList();
    int[] resources = sorted.stream().flatMapToInt(this::touched).distinct().sorted().toArray();
    int[] threads = sorted.stream().mapToInt(Step::thread).distinct().toArray();
    int[] lanes =
        sorted.stream().mapToInt(step -> Arrays.binarySearch(threads, step.thread())).toArray();
    IntUnaryOperator local = resource -> Math.max(-1, Arrays.binarySearch(resources, resource));
    BitSet leads = new BitSet();
    IntStream.range(0, sorted.size()).filter(s -> sorted.get(s).leads()).forEach(leads::set);
    return new StageLanes(
        sorted.stream().mapToInt(Step::action).toArray(),
        lanes,
        IntStream.rangeClosed(0, lanes.length)
            .filter(s -> s == 0 || s == lanes.length || lanes[s] != lanes[s - 1])
            .toArray(),
        sorted.stream().mapToInt(Step::takes).map(local).toArray(),
        sorted.stream()
            .map(step -> step.frees().intStream().map(local).filter(r -> r >= 0).toArray())
            .toArray(int[][]::new),
        Arrays.stream(resources).map(flow::capacity).toArray(),
        leads);
  }
}

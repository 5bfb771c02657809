package org.tracecert.engines.schedules;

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
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/**
 * Cuts one way through the choices into stages whose classes multiply, and lists the classes of
 * each, for a solver that could not take their product. The stages are the strongly connected
 * components of the graph of thread order and shared resources, whose nodes are bursts.
 */
public final class BranchStages {
  private static final int MAX_BRANCHES = 100_000;

  /** A row of P actions and then of V actions. */
  private record Burst(int thread, int[] actions) {}

  private final SchedulesProblem problem;
  private final PvControlFlow flow;
  private final List<Burst> bursts = new ArrayList<>();

  /** At most two threads are within a burst in a swap. With room for that, no class changes. */
  private final BitSet contended = new BitSet();

  private BranchStages(SchedulesProblem problem, PvControlFlow flow, int[][] paths) {
    this.problem = problem;
    this.flow = flow;
    int[][] peaks = new int[paths.length][flow.resources()];
    int[][] rests = new int[paths.length][flow.resources()];
    for (int thread = 0; thread < paths.length; thread++) {
      addBursts(thread, paths[thread], peaks[thread], rests[thread]);
    }
    for (int resource = 0; resource < flow.resources(); resource++) {
      contended.set(resource, demand(resource, peaks, rests) > flow.capacity(resource));
    }
  }

  /**
   * The branches of a program without loops, forks or signals, made on demand.
   *
   * @param most the number of classes past which a stage lists no more
   */
  public static Stream<Branch> of(SchedulesProblem problem, int most) {
    PvControlFlow flow = new PvControlFlow(problem);
    List<int[][]> branches = flow.branches(MAX_BRANCHES + 1);
    if (branches.size() > MAX_BRANCHES) {
      throw new LimitReached("there are more than " + MAX_BRANCHES + " ways through the choices");
    }
    return branches.stream()
        .map(paths -> new Branch(paths, new BranchStages(problem, flow, paths).stages(most)));
  }

  /** Also notes the most that the thread holds at all, and between bursts. */
  private void addBursts(int thread, int[] path, int[] peak, int[] rest) {
    int start = 0;
    for (int end = 1; end <= path.length; end++) {
      int[] held = flow.point(thread, flow.target(path[end - 1])).held();
      Arrays.setAll(peak, r -> Math.max(peak[r], held[r]));
      if (end == path.length || (takes(path[end]) && !takes(path[end - 1]))) {
        Arrays.setAll(rest, r -> Math.max(rest[r], held[r]));
        bursts.add(new Burst(thread, Arrays.copyOfRange(path, start, end)));
        start = end;
      }
    }
  }

  private static int demand(int resource, int[][] peaks, int[][] rests) {
    return Arrays.stream(rests).mapToInt(rest -> rest[resource]).sum()
        + IntStream.range(0, peaks.length)
            .map(thread -> peaks[thread][resource] - rests[thread][resource])
            .sorted()
            .skip(Math.max(0, peaks.length - 2))
            .sum();
  }

  private boolean takes(int action) {
    return flow.action(action).takes();
  }

  private int[] contendedActions(int burst) {
    return Arrays.stream(bursts.get(burst).actions())
        .filter(action -> contended.get(flow.action(action).resource()))
        .toArray();
  }

  /** A component without contention joins the one before it. */
  private List<Stage> stages(int most) {
    List<List<Integer>> groups = new ArrayList<>();
    for (List<Integer> component : orderedComponents(graph())) {
      if (groups.isEmpty() || component.stream().anyMatch(b -> contendedActions(b).length > 0)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).addAll(component);
    }
    return groups.stream().map(group -> stage(group.stream().sorted().toList(), most)).toList();
  }

  private Graph<Integer, DefaultEdge> graph() {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    Map<Integer, Integer> firstUser = new HashMap<>();
    for (int burst = 0; burst < bursts.size(); burst++) {
      graph.addVertex(burst);
      if (burst > 0 && bursts.get(burst - 1).thread() == bursts.get(burst).thread()) {
        graph.addEdge(burst - 1, burst);
      }
      for (int action : contendedActions(burst)) {
        Integer other = firstUser.putIfAbsent(flow.action(action).resource(), burst);
        if (other != null) {
          graph.addEdge(other, burst);
          graph.addEdge(burst, other);
        }
      }
    }
    return graph;
  }

  /** In an order that all threads follow. */
  private List<List<Integer>> orderedComponents(Graph<Integer, DefaultEdge> graph) {
    int[] least = new int[bursts.size()];
    Graph<Integer, DefaultEdge> condensed = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (Set<Integer> component :
        new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      int name = Collections.min(component);
      component.forEach(burst -> least[burst] = name);
      condensed.addVertex(name);
    }
    for (DefaultEdge edge : graph.edgeSet()) {
      if (least[graph.getEdgeSource(edge)] != least[graph.getEdgeTarget(edge)]) {
        condensed.addEdge(least[graph.getEdgeSource(edge)], least[graph.getEdgeTarget(edge)]);
      }
    }
    Map<Integer, List<Integer>> members =
        graph.vertexSet().stream().collect(Collectors.groupingBy(burst -> least[burst]));
    List<List<Integer>> ordered = new ArrayList<>();
    new TopologicalOrderIterator<>(condensed, Comparator.<Integer>naturalOrder())
        .forEachRemaining(name -> ordered.add(Objects.requireNonNull(members.get(name))));
    return ordered;
  }

  /** The stage's actions on contended resources are a program of their own, which is solved. */
  private Stage stage(List<Integer> group, int most) {
    Map<Integer, List<PvTerm>> threads = new TreeMap<>();
    List<Integer> burstOfAction = new ArrayList<>();
    for (int burst : group) {
      List<PvTerm> terms =
          threads.computeIfAbsent(bursts.get(burst).thread(), unused -> new ArrayList<>());
      for (int action : contendedActions(burst)) {
        int resource = flow.action(action).resource();
        terms.add(takes(action) ? new PvTerm.Take(resource) : new PvTerm.Release(resource));
        burstOfAction.add(burst);
      }
    }
    SchedulesProblem part =
        new SchedulesProblem(
            problem.resources(),
            List.of(),
            threads.values().stream().<PvTerm>map(PvTerm.Sequence::new).toList(),
            null,
            false);
    int[][] orders =
        Representatives.of(SchedulesEngine.solve(part, Budget.unlimited()))
            .all()
            .limit(most)
            .map(run -> steps(group, Arrays.stream(run).mapToObj(burstOfAction::get).toList()))
            .toArray(int[][]::new);
    return new Stage(steps(group, group), new int[0], orders);
  }

  /** The P actions of the group, with these bursts in their order, and any other one put off. */
  private int[] steps(List<Integer> group, List<Integer> order) {
    BitSet left = new BitSet();
    group.forEach(left::set);
    IntStream.Builder steps = IntStream.builder();
    for (int last : Stream.concat(order.stream(), group.stream()).toList()) {
      int first = last;
      while (first > 0
          && left.get(first - 1)
          && bursts.get(first - 1).thread() == bursts.get(last).thread()) {
        first--;
      }
      for (int burst = first; left.get(last); burst++) {
        Arrays.stream(bursts.get(burst).actions()).filter(this::takes).forEach(steps);
        left.clear(burst);
      }
    }
    return steps.build().toArray();
  }
}

package org.tracecert.agda.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tracecert.agda.live.LockWorlds.Member;
import org.tracecert.agda.live.WorldGraph.WorldEdge;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.live.Objective;

/**
 * Excludes the fair cycles that meet an objective, by the rounds of {@code Shapes/Ranking.agda}.
 * Each round ranks the strongly connected components, and in each removes the requests of a
 * condition that gets no response there. If a component meets all conditions, it has a fair cycle:
 * the rounds then stop short, and Agda rejects them.
 */
final class FairCycleRounds {
  private static final int MAX_RANKED = 200_000;

  /** The conditions as {@code Live/None.agda} numbers them. An empty row is the objective's. */
  private static final int FAIRNESS = 0;

  private static final int LEAF = 1;
  private static final int PARITY = 2;

  /** If edges with the request recur on a path, edges with the response have to recur too. */
  private record Demand(
      List<Integer> row, Predicate<WorldEdge> request, Predicate<WorldEdge> response) {
    boolean isBrokenIn(List<WorldEdge> component) {
      return component.stream().noneMatch(response) && component.stream().anyMatch(request);
    }
  }

  private final ObjectiveReading objective;
  private final List<int[]> rows = new ArrayList<>();
  private long ranked;
  private boolean fairCycle;

  /** A built-in objective has rounds for each process as its victim. */
  FairCycleRounds(ObjectiveReading objective, WorldGraph graph) {
    this.objective = objective;
    if (objective.objective() instanceof Objective.Automaton) {
      exclude(0, graph.edges());
    } else if (!(objective.objective() instanceof Objective.Deadlock)) {
      IntStream.range(0, graph.mostProcesses()).forEach(i -> excludeVictim(i, graph.edges()));
    }
  }

  List<int[]> rows() {
    return rows;
  }

  boolean leavesFairCycle() {
    return fairCycle;
  }

  /** A first round of one rank leaves the turns in which the victim suffers. */
  private void excludeVictim(int victim, List<WorldEdge> edges) {
    write(victim, List.of(List.of()), Map.of(), edges.size());
    List<WorldEdge> suffered = new ArrayList<>();
    for (WorldEdge edge : edges) {
      boolean moves = edge.mover() == victim;
      if (has(edge, victim, member -> objective.suffers(member, moves ? edge.option() : null))) {
        suffered.add(edge);
      }
    }
    exclude(victim, suffered);
  }

  private void exclude(int victim, List<WorldEdge> all) {
    for (List<WorldEdge> edges = all; !edges.isEmpty(); ) {
      ComponentRanks graph = new ComponentRanks();
      edges.forEach(edge -> graph.addEdge(edge.source(), edge.target()));
      Map<Integer, Integer> ranks = graph.ranks();
      Map<Integer, List<WorldEdge>> components = new HashMap<>();
      for (WorldEdge edge : edges) {
        Integer rank = ranks.getOrDefault(edge.source(), 0);
        if (rank.equals(ranks.get(edge.target()))) {
          components.computeIfAbsent(rank, unused -> new ArrayList<>()).add(edge);
        }
      }
      List<List<Integer>> blamed = new ArrayList<>();
      List<WorldEdge> surviving = new ArrayList<>();
      int lastCyclic = components.keySet().stream().max(Integer::compare).orElse(-1);
      for (int rank = 0; rank <= lastCyclic; rank++) {
        List<WorldEdge> component = components.getOrDefault(rank, List.of());
        Optional<Demand> broken = broken(component);
        if (broken.isEmpty() && !component.isEmpty()) {
          fairCycle = true;
          return;
        }
        blamed.add(broken.map(Demand::row).orElse(List.of()));
        broken.ifPresent(
            demand -> component.stream().filter(demand.request().negate()).forEach(surviving::add));
      }
      write(victim, blamed, ranks, edges.size());
      edges = surviving;
    }
  }

  private Optional<Demand> broken(List<WorldEdge> component) {
    int processes = component.isEmpty() ? 0 : component.get(0).before().members().size();
    return IntStream.range(0, processes)
        .boxed()
        .flatMap(process -> demands(process).stream())
        .filter(demand -> demand.isBrokenIn(component))
        .findFirst();
  }

  private List<Demand> demands(int process) {
    Predicate<WorldEdge> moves = edge -> edge.mover() == process;
    List<Demand> demands = new ArrayList<>();
    demands.add(
        new Demand(
            List.of(FAIRNESS, process),
            edge -> has(edge, process, member -> objective.worlds().canMove(edge.before(), member)),
            moves));
    if (objective.objective() instanceof Objective.Automaton automaton) {
      demands.add(
          new Demand(
              List.of(LEAF, process),
              edge -> has(edge, process, member -> !objective.mayStop(member)),
              moves));
      for (int odd : automaton.priorities().stream().filter(k -> k % 2 == 1).distinct().toList()) {
        demands.add(
            new Demand(
                List.of(PARITY, process, odd),
                moves.and(edge -> objective.priority(edge.actor()) == odd),
                moves.and(edge -> objective.priority(edge.actor()) > odd)));
      }
    }
    return demands;
  }

  private static boolean has(WorldEdge edge, int process, Predicate<Member> test) {
    List<Member> members = edge.before().members();
    return process < members.size() && test.test(members.get(process));
  }

  private void write(
      int victim, List<List<Integer>> blamed, Map<Integer, Integer> ranks, int edges) {
    ranked += edges;
    if (ranked > MAX_RANKED) {
      throw new NoOpinion(
          "Agda ranks at most " + MAX_RANKED + " steps in all rounds, and this program needs more");
    }
    rows.add(new int[] {victim, blamed.size()});
    blamed.forEach(row -> rows.add(row.stream().mapToInt(Integer::intValue).toArray()));
    rows.add(
        ranks.entrySet().stream()
            .flatMapToInt(rank -> IntStream.of(rank.getKey(), rank.getValue()))
            .toArray());
  }
}

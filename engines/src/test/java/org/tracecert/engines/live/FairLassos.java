package org.tracecert.engines.live;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Objective;
import org.tracecert.engines.live.LockStateSpace.Transition;

/** The objectives, read off the explicit states: a final state, or a strongly fair cycle. */
final class FairLassos {
  private final LockStateSpace space;

  FairLassos(LockStateSpace space) {
    this.space = space;
  }

  boolean meets(Objective objective) {
    if (objective instanceof Objective.Starves starves) {
      return instances(starves.process()).anyMatch(id -> starves(id, starves.label()));
    }
    if (objective instanceof Objective.Blocked blocked) {
      return instances(blocked.process()).anyMatch(this::isBlocked);
    }
    return instances(null).anyMatch(id -> stopsIn(world -> isUnfinished(world, id)));
  }

  /** Some instance passes the label infinitely often. */
  boolean recurs(String label) {
    return hasFairCycle(space.transitions, move -> move.labels().contains(label));
  }

  /** The run is finite, and each process ends. */
  boolean terminates() {
    return stopsIn(world -> instances(null).noneMatch(id -> isUnfinished(world, id)));
  }

  private boolean starves(String id, String label) {
    return settles(
        world -> process(world, id) != null,
        move -> !(actor(move).equals(id) && move.labels().contains(label)));
  }

  private boolean isBlocked(String id) {
    return settles(world -> isUnfinished(world, id), move -> !actor(move).equals(id));
  }

  /** Some fair run stays among these worlds and moves from some time on. */
  private boolean settles(IntPredicate worlds, Predicate<Transition> moves) {
    List<Transition> allowed =
        space.transitions.stream().filter(move -> worlds.test(move.from())).filter(moves).toList();
    return stopsIn(worlds) || hasFairCycle(allowed, move -> true);
  }

  private boolean stopsIn(IntPredicate worlds) {
    return IntStream.range(0, space.worlds.size())
        .anyMatch(world -> space.enabled.get(world).isEmpty() && worlds.test(world));
  }

  /** A cycle has to avoid the worlds that enable a process which does not move in its component. */
  private boolean hasFairCycle(List<Transition> moves, Predicate<Transition> wanted) {
    for (List<Transition> inside : components(moves)) {
      Set<String> movers = inside.stream().map(Transition::process).collect(Collectors.toSet());
      List<Transition> fair =
          inside.stream()
              .filter(move -> movers.containsAll(space.enabled.get(move.from())))
              .toList();
      if (fair.size() == inside.size()
          ? fair.stream().anyMatch(wanted)
          : hasFairCycle(fair, wanted)) {
        return true;
      }
    }
    return false;
  }

  private static Collection<List<Transition>> components(List<Transition> moves) {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    moves.forEach(move -> org.jgrapht.Graphs.addEdgeWithVertices(graph, move.from(), move.to()));
    Map<Integer, Integer> component = new HashMap<>();
    for (Set<Integer> set : new GabowStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      int name = component.size();
      set.forEach(world -> component.put(world, name));
    }
    return moves.stream()
        .filter(move -> Objects.equals(component.get(move.from()), component.get(move.to())))
        .collect(Collectors.groupingBy(move -> Objects.requireNonNull(component.get(move.from()))))
        .values();
  }

  /** An instance goes by its place in the family and its definition, as {@code place name}. */
  private Stream<String> instances(@Nullable String name) {
    return space.worlds.stream()
        .flatMap(world -> world.processes().entrySet().stream())
        .filter(entry -> name == null || entry.getValue().name().equals(name))
        .map(entry -> entry.getKey() + " " + entry.getValue().name())
        .distinct();
  }

  private String actor(Transition move) {
    Map<String, LockStateSpace.Process> processes = space.worlds.get(move.from()).processes();
    return move.process() + " " + Objects.requireNonNull(processes.get(move.process())).name();
  }

  private LockStateSpace.@Nullable Process process(int world, String id) {
    String[] parts = id.split(" ", 2);
    LockStateSpace.Process process = space.worlds.get(world).processes().get(parts[0]);
    return process != null && process.name().equals(parts[1]) ? process : null;
  }

  private boolean isUnfinished(int world, String id) {
    LockStateSpace.Process process = process(world, id);
    return process != null && !process.hasEnded();
  }
}

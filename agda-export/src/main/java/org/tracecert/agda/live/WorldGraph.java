package org.tracecert.agda.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.live.LockWorlds.Activation;
import org.tracecert.agda.live.LockWorlds.Member;
import org.tracecert.agda.live.LockWorlds.World;
import org.tracecert.agda.locks.CodePoints.Transition;
import org.tracecert.certificates.judges.NoOpinion;

/** All worlds that a program reaches, with their turns in the order of {@code Live/Graph.agda}. */
final class WorldGraph {
  private static final int MAX_TURNS = 10_000;

  /** The limit on the names, statements, processes and rules that all turns have Agda look at. */
  private static final int MAX_WORK = 500_000;

  /** A turn from the world numbered {@code source}, which is {@code before}. */
  record WorldEdge(int source, World before, int mover, Transition option, int target) {
    Member actor() {
      return before.members().get(mover);
    }
  }

  private final LockWorlds semantics;
  private final List<World> worlds = new ArrayList<>();
  private final Map<World, Integer> numbers = new HashMap<>();
  private final List<WorldEdge> edges = new ArrayList<>();
  private long work;

  /**
   * Explores the program.
   *
   * @throws NoOpinion if it is past a limit, as one with infinitely many worlds always is
   */
  WorldGraph(ObjectiveReading objective) {
    semantics = objective.worlds();
    number(semantics.start());
    for (int source = 0; source < worlds.size(); source++) {
      for (int mover = 0; mover < worlds.get(source).members().size(); mover++) {
        follow(objective, source, mover);
      }
    }
  }

  private void follow(ObjectiveReading objective, int source, int mover) {
    World world = worlds.get(source);
    Member member = world.members().get(mover);
    for (Transition option : semantics.options(member)) {
      work += 1 + objective.rules().size();
      if (!semantics.isBarred(world, member, option)) {
        for (List<Integer> states : objective.nextStates(member, option)) {
          World next = semantics.after(world, mover, option, states);
          edges.add(new WorldEdge(source, world, mover, option, number(next)));
          work += next.members().size() + semantics.size(next.members().get(mover));
        }
      }
      if (edges.size() > MAX_TURNS || work > MAX_WORK) {
        throw new NoOpinion(refusal());
      }
    }
  }

  private String refusal() {
    String limit =
        edges.size() > MAX_TURNS
            ? MAX_TURNS + " steps between configurations"
            : "configurations whose steps have a total size of " + MAX_WORK;
    return new ProgramGrowth(semantics)
        .cause()
        .map(cause -> "Agda proves 'none' only by listing all configurations, and " + cause)
        .orElse("Agda takes at most " + limit + ", and this program has more");
  }

  private int number(World world) {
    Integer known = numbers.putIfAbsent(world, worlds.size());
    if (known != null) {
      return known;
    }
    worlds.add(world);
    return worlds.size() - 1;
  }

  List<WorldEdge> edges() {
    return edges;
  }

  int mostProcesses() {
    return worlds.stream().mapToInt(world -> world.members().size()).max().orElseThrow();
  }

  /** Defines the tables {@code frames}, {@code processRows} and {@code worlds}. */
  AgdaModule writeTo(AgdaModule witness) {
    Map<Member, Integer> members = new LinkedHashMap<>();
    Map<Activation, Integer> frames = new LinkedHashMap<>();
    List<List<Integer>> worldRows = new ArrayList<>();
    for (World world : worlds) {
      List<Integer> row = new ArrayList<>(List.of(world.locks(), world.members().size()));
      world.members().forEach(member -> row.add(intern(members, member)));
      worldRows.add(row);
    }
    edges.forEach(edge -> worldRows.get(edge.source()).add(edge.target()));
    List<int[]> memberRows = new ArrayList<>();
    for (Member member : members.keySet()) {
      Stream<Integer> stack = member.stack().stream().map(frame -> intern(frames, frame));
      memberRows.add(
          row(
              IntStream.of(member.definition(), member.state(), member.held().size()),
              Stream.concat(member.held().stream(), stack)));
    }
    List<int[]> frameRows =
        frames.keySet().stream()
            .map(f -> row(IntStream.of(f.definition(), f.point()), f.arguments().stream()))
            .toList();
    return witness
        .rows("frames", frameRows)
        .rows("processRows", memberRows)
        .rows("worlds", worldRows.stream().map(r -> row(IntStream.empty(), r.stream())).toList());
  }

  private static <T> int intern(Map<T, Integer> numbers, T value) {
    Integer known = numbers.putIfAbsent(value, numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }

  private static int[] row(IntStream fixed, Stream<Integer> rest) {
    return IntStream.concat(fixed, rest.mapToInt(Integer::intValue)).toArray();
  }
}

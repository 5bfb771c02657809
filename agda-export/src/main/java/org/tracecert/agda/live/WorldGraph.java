package org.tracecert.agda.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.live.LockWorlds.Activation;
import org.tracecert.agda.live.LockWorlds.Member;
import org.tracecert.agda.live.LockWorlds.World;
import org.tracecert.agda.locks.CodePoints.Transition;
import org.tracecert.certificates.judges.NoOpinion;

/**
 * All worlds that a program reaches, with their edges in the order of {@code Live/Graph.agda}. Each
 * stack is cut to its top frame, whose context stands for the rest.
 */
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

  /** How often the search may begin again because a recursion has gained a caller. */
  private static final int MAX_SEARCHES = 50;

  private final ObjectiveReading objective;
  private final LockWorlds semantics;
  private final CallerSets contexts = new CallerSets();
  private final FirstMetNumbers<World> numbers = new FirstMetNumbers<>();
  private final List<World> worlds = numbers.values();
  private final List<WorldEdge> edges = new ArrayList<>();
  private long work;

  /**
   * Explores the program.
   *
   * @throws NoOpinion if it is past a limit, as one with infinitely many worlds always is
   */
  WorldGraph(ObjectiveReading objective) {
    this.objective = objective;
    semantics = objective.worlds();
    int folds = -1;
    for (int searches = 1; contexts.folds() > folds; searches++) {
      if (searches > MAX_SEARCHES) {
        throw refusal(MAX_SEARCHES + " recursive calls that each lead to the next");
      }
      folds = contexts.folds();
      search();
    }
  }

  private void search() {
    edges.clear();
    work = 0;
    numbers.of(semantics.start());
    for (int source = 0; source < worlds.size(); source++) {
      World world = worlds.get(source);
      for (int mover = 0; mover < world.members().size(); mover++) {
        for (Transition option : semantics.options(world.members().get(mover))) {
          follow(source, mover, option);
        }
      }
    }
  }

  private void follow(int source, int mover, Transition option) {
    World world = worlds.get(source);
    Member member = world.members().get(mover);
    work += 1 + objective.rules().size();
    if (!semantics.isBarred(world, member, option)) {
      for (List<Integer> states : objective.nextStates(member, option)) {
        World next = semantics.after(world, mover, option, states);
        List<Activation> pushed = next.members().get(mover).stack();
        for (List<Activation> caller : contexts.returns(member.stack().get(0).context())) {
          int target = numbers.of(next.with(mover, top(pushed, caller, member.held())));
          edges.add(new WorldEdge(source, world, mover, option, target));
          work += next.members().size() + semantics.size(next.members().get(mover));
        }
      }
    }
    if (edges.size() > MAX_TURNS) {
      throw refusal(MAX_TURNS + " steps between configurations");
    } else if (work > MAX_WORK) {
      throw refusal("steps between configurations whose sizes add up to " + MAX_WORK);
    }
  }

  /** What is on top of the stack after a turn has replaced the top frame by these. */
  private List<Activation> top(
      List<Activation> pushed, List<Activation> caller, List<Integer> held) {
    if (pushed.size() == 2) {
      return List.of(pushed.get(0).within(contexts.enter(pushed.get(1), held)));
    }
    return pushed.isEmpty() ? caller : pushed;
  }

  private NoOpinion refusal(String limit) {
    return new NoOpinion(
        new EndlessSpawns(semantics).arePossible()
            ? "Agda proves 'none' only for boundedly many processes, and this program may spawn"
                + " without bound"
            : "Agda takes at most " + limit + ", and this program has more");
  }

  /** Whether each path of the graph is a run. With recursion, some may return too often. */
  boolean isExact() {
    return contexts.folds() == 0;
  }

  boolean hasFairEnd() {
    return worlds.stream().anyMatch(objective::isFairEnd);
  }

  List<WorldEdge> edges() {
    return edges;
  }

  int mostProcesses() {
    return worlds.stream().mapToInt(world -> world.members().size()).max().orElseThrow();
  }

  /** Defines the tables {@code cells}, {@code processRows} and {@code worlds}. */
  AgdaModule writeTo(AgdaModule witness) {
    FirstMetNumbers<Member> members = new FirstMetNumbers<>();
    List<List<Integer>> worldRows = new ArrayList<>();
    for (World world : worlds) {
      List<Integer> row = new ArrayList<>(List.of(world.locks(), world.members().size()));
      world.members().forEach(member -> row.add(members.of(member)));
      worldRows.add(row);
    }
    edges.forEach(edge -> worldRows.get(edge.source()).add(edge.target()));
    FirstMetNumbers<List<Activation>> cells = new FirstMetNumbers<>();
    List<int[]> memberRows = new ArrayList<>();
    for (Member member : members.values()) {
      IntStream fixed = IntStream.of(member.definition(), member.state(), cells.of(member.stack()));
      memberRows.add(row(fixed, member.held().stream()));
    }
    List<int[]> cellRows = new ArrayList<>();
    while (cellRows.size() < cells.values().size()) {
      List<Activation> top = cells.values().get(cellRows.size());
      cellRows.add(top.isEmpty() ? new int[0] : cellRow(top.get(0), cells));
    }
    return witness
        .rows("cells", cellRows)
        .rows("processRows", memberRows)
        .rows("worlds", worldRows.stream().map(r -> row(IntStream.empty(), r.stream())).toList());
  }

  private int[] cellRow(Activation frame, FirstMetNumbers<List<Activation>> cells) {
    return row(
        IntStream.of(frame.definition(), frame.point(), frame.arguments().size()),
        Stream.concat(
            frame.arguments().stream(), contexts.returns(frame.context()).stream().map(cells::of)));
  }

  private static int[] row(IntStream fixed, Stream<Integer> rest) {
    return IntStream.concat(fixed, rest.mapToInt(Integer::intValue)).toArray();
  }
}

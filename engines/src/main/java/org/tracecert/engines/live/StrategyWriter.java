package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.State;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.live.parity.Arena;
import org.tracecert.engines.live.parity.ProgressRanks;
import org.tracecert.engines.live.parity.ProgressRanks.Edges;
import org.tracecert.engines.live.parity.Solution;

/** Writes down the part of the winner's strategy that a play from the start can meet. */
final class StrategyWriter {
  private final EmptinessGame game;
  private final Solution solution;
  private final int winner;
  private final Budget budget;
  private final Numbering<Integer> vertices = new Numbering<>();
  private final Numbering<Routine> routines = new Numbering<>();
  private final Numbering<State> states = new Numbering<>();
  private final Map<ProductState, Integer> stateNumbers = new HashMap<>();
  private final Numbering<ReturnSummaries.Summary> summaries = new Numbering<>();
  private final List<Edges> graph = new ArrayList<>();

  StrategyWriter(EmptinessGame game, Solution solution, Budget budget) {
    this.game = game;
    this.solution = solution;
    this.winner = solution.winner(EmptinessGame.START);
    this.budget = budget;
  }

  /** {@code greatest} is the greatest priority that a move can have. */
  LiveWitness write(int greatest) {
    vertices.of(EmptinessGame.START);
    while (graph.size() < vertices.size()) {
      graph.add(edges(vertices.get(graph.size())));
    }
    List<int[]> ranks = new ArrayList<>();
    for (int bad = winner == Arena.EVEN ? 1 : 2; bad <= greatest; bad += 2) {
      ranks.add(ProgressRanks.of(graph, bad));
    }
    List<GamePosition> positions = new ArrayList<>();
    for (int vertex : vertices.values()) {
      int index = positions.size();
      positions.add(position(game.place(vertex), ranks.stream().map(all -> all[index]).toList()));
    }
    return winner == Arena.EVEN ? runTree(positions) : strategy(positions);
  }

  private Edges edges(int vertex) {
    Edges edges = new Edges(new IntArrayList(), new IntArrayList());
    for (int move : options(vertex)) {
      budget.tick();
      int[] children = options(move);
      for (int child = children.length - 1; child >= 0; child--) {
        edges.targets().add(vertices.of(children[child]));
        edges.priorities().add(game.priority(move));
      }
    }
    return edges;
  }

  private int[] options(int vertex) {
    return game.owner(vertex) == winner
        ? new int[] {solution.choice(vertex)}
        : game.successors(vertex);
  }

  private GamePosition position(GamePlace place, List<Integer> ranks) {
    budget.tick();
    int state = state(place.state());
    Goal goal = new Goal.Stay();
    if (place.exit() != null) {
      goal = new Goal.Return(state(place.exit()));
    } else if (place.escapes() != null) {
      goal = new Goal.Escape(summaries.of(place.escapes()));
    }
    return new GamePosition(
        routines.of(place.point().routine), place.point().number, state, goal, ranks);
  }

  private LiveWitness runTree(List<GamePosition> positions) {
    List<Node> nodes = new ArrayList<>();
    for (int node = 0; node < positions.size(); node++) {
      int move = game.step(solution.choice(vertices.get(node)));
      nodes.add(new Node(positions.get(node), move, List.copyOf(graph.get(node).targets())));
    }
    return new LiveWitness.RunTree(routines.values(), states.values(), nodes);
  }

  private LiveWitness strategy(List<GamePosition> positions) {
    List<LiveWitness.Summary> table = new ArrayList<>();
    for (ReturnSummaries.Summary summary : summaries.values()) {
      table.add(
          new LiveWitness.Summary(
              routines.of(summary.entry.routine),
              state(summary.state),
              summary.exits.stream().map(this::state).toList()));
    }
    return new LiveWitness.Strategy(routines.values(), states.values(), table, positions);
  }

  private int state(ProductState product) {
    return stateNumbers.computeIfAbsent(
        product, it -> states.of(new State(it.objective(), it.best(), it.colouring().toColours())));
  }
}

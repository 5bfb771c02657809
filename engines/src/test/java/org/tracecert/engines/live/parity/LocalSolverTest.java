package org.tracecert.engines.live.parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tracecert.engines.Budget;

/** The solver against the definition: a winner's strategy leaves the loser no good cycle. */
class LocalSolverTest {
  private record RandomGame(
      List<Integer> owners, List<Integer> priorities, List<List<Integer>> edges) implements Arena {
    static RandomGame of(Random random) {
      int size = 1 + random.nextInt(14);
      List<List<Integer>> edges = new ArrayList<>();
      for (int vertex = 0; vertex < size; vertex++) {
        int degree = random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(3);
        edges.add(random.ints(degree, 0, size).boxed().toList());
      }
      return new RandomGame(
          random.ints(size, 0, 2).boxed().toList(),
          random.ints(size, 0, 6).boxed().toList(),
          edges);
    }

    @Override
    public int owner(int vertex) {
      return owners.get(vertex);
    }

    @Override
    public int priority(int vertex) {
      return priorities.get(vertex);
    }

    @Override
    public int[] successors(int vertex) {
      return edges.get(vertex).stream().mapToInt(Integer::intValue).toArray();
    }
  }

  @Property(tries = 2000, seed = "8")
  void theWinnersStrategyWins(@ForAll long seed) {
    RandomGame game = RandomGame.of(new Random(seed));
    Solution solution = LocalSolver.solve(game, 0, Budget.unlimited());
    int winner = solution.winner(0);
    assertThat(winner).isIn(Arena.EVEN, Arena.ODD);
    IntFunction<List<Integer>> plays =
        vertex ->
            game.owner(vertex) == winner
                ? List.of(solution.choice(vertex))
                : game.edges().get(vertex);
    for (int vertex : reach(List.of(0), plays, other -> true)) {
      assertThat(game.edges().get(vertex)).containsAll(plays.apply(vertex));
      if (game.priority(vertex) % 2 != winner) {
        assertThat(
                reach(
                    plays.apply(vertex),
                    plays,
                    other -> game.priority(other) <= game.priority(vertex)))
            .doesNotContain(vertex);
      }
    }
  }

  private static Set<Integer> reach(
      List<Integer> from, IntFunction<List<Integer>> edges, IntPredicate allowed) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      int vertex = open.remove();
      if (allowed.test(vertex) && seen.add(vertex)) {
        open.addAll(edges.apply(vertex));
      }
    }
    return seen;
  }
}

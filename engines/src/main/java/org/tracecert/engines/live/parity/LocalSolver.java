package org.tracecert.engines.live.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.tracecert.engines.Budget;

/**
 * Solves a parity game from one vertex, on the fly. A player who has a move known to win tries no
 * other, and each strongly connected component is solved as soon as the search leaves it.
 */
public final class LocalSolver extends ArenaComponents {
  private final Arena arena;
  private final Budget budget;
  private final Solution solution = new Solution();

  private LocalSolver(Arena arena, Budget budget) {
    this.arena = arena;
    this.budget = budget;
  }

  /** Decides the start, and each vertex that its winner's strategy can lead to. */
  public static Solution solve(Arena arena, int start, Budget budget) {
    LocalSolver solver = new LocalSolver(arena, budget);
    solver.search(start);
    return solver.solution;
  }

  @Override
  int[] successors(int vertex) {
    budget.tick();
    return arena.successors(vertex);
  }

  @Override
  boolean afterEdge(int vertex, int successor) {
    boolean wins = solution.winner(successor) == arena.owner(vertex);
    if (wins) {
      solution.decide(vertex, arena.owner(vertex), successor);
    }
    return !wins;
  }

  @Override
  void afterVertex(int vertex) {
    int opponent = 1 - arena.owner(vertex);
    for (int successor : arena.successors(vertex)) {
      if (solution.winner(successor) != opponent) {
        return;
      }
    }
    solution.decide(vertex, opponent, Solution.UNKNOWN);
  }

  @Override
  void close(IntList component) {
    IntList undecided = new IntArrayList();
    for (int i = 0; i < component.size(); i++) {
      if (solution.winner(component.getInt(i)) == Solution.UNKNOWN) {
        undecided.add(component.getInt(i));
      }
    }
    if (!undecided.isEmpty()) {
      new Zielonka(arena, undecided, solution, budget).solve();
    }
  }
}

package org.tracecert.engines.live.parity;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.engines.Budget;

/** Zielonka's algorithm, on a set of vertices whose other successors are all decided. */
final class Zielonka {
  private final Arena arena;
  private final IntList vertices;
  private final Solution solution;
  private final Budget budget;

  // The arrays go by the place in `vertices`.
  private final int[][] successors;
  private final int[][] predecessors;
  private final int[] winner;
  private final int[] choice;

  /** A vertex is in the subgame of depth d if its depth is at least d. */
  private final int[] depth;

  /** While attracting: how many successors are not attracted yet, or 0 if not counted yet. */
  private final int[] escapes;

  Zielonka(Arena arena, IntList vertices, Solution solution, Budget budget) {
    this.arena = arena;
    this.vertices = vertices;
    this.solution = solution;
    this.budget = budget;
    int size = vertices.size();
    Int2IntOpenHashMap places = new Int2IntOpenHashMap(size);
    places.defaultReturnValue(-1);
    for (int v = 0; v < size; v++) {
      places.put(vertices.getInt(v), v);
    }
    successors = new int[size + 2][];
    for (int v = 0; v < size; v++) {
      int[] next = arena.successors(vertices.getInt(v)).clone();
      Arrays.setAll(next, i -> places.getOrDefault(next[i], sink(solution.winner(next[i]))));
      successors[v] = next;
    }
    successors[sink(Arena.EVEN)] = new int[] {sink(Arena.EVEN)};
    successors[sink(Arena.ODD)] = new int[] {sink(Arena.ODD)};
    predecessors = reverse(successors);
    winner = new int[size + 2];
    choice = new int[size + 2];
    depth = new int[size + 2];
    escapes = new int[size + 2];
  }

  /** A vertex that stands for all that are known to be won by the player. */
  private int sink(int player) {
    return vertices.size() + player;
  }

  void solve() {
    IntList game = IntArrayList.toList(IntStream.range(0, winner.length));
    Arrays.fill(depth, 1);
    // Going for what is decided first keeps the runs short.
    for (int player : new int[] {Arena.EVEN, Arena.ODD}) {
      game = attract(game, 1, IntList.of(sink(player)), player);
    }
    solve(game, 1);
    for (int v = 0; v < vertices.size(); v++) {
      int vertex = vertices.getInt(v);
      solution.decide(vertex, winner[v], arena.successors(vertex)[choice[v]]);
    }
  }

  private void solve(IntList whole, int level) {
    IntList game = whole;
    while (!game.isEmpty()) {
      int top = game.intStream().map(this::priority).max().orElseThrow();
      int player = top % 2;
      IntList tops = select(game, v -> priority(v) == top);
      game.forEach((int v) -> depth[v] = level + 1);
      tops.forEach((int v) -> choice[v] = moveWithin(v, level + 1));
      IntList rest = attract(game, level + 1, tops, player);
      solve(rest, level + 1);
      IntList lost = select(rest, v -> winner[v] != player);
      if (lost.isEmpty()) {
        return;
      }
      game.forEach((int v) -> depth[v] = level);
      game = attract(game, level, lost, 1 - player);
    }
  }

  /** Gives the player all from where it can force a visit to the targets, and returns the rest. */
  private IntList attract(IntList game, int level, IntList targets, int player) {
    game.forEach((int v) -> escapes[v] = owner(v) == player ? 1 : countWithin(v, level));
    IntList queue = new IntArrayList(targets);
    targets.forEach((int v) -> depth[v] = level - 1);
    for (int i = 0; i < queue.size(); i++) {
      budget.tick();
      int reached = queue.getInt(i);
      winner[reached] = player;
      for (int v : predecessors[reached]) {
        if (depth[v] >= level && --escapes[v] == 0) {
          depth[v] = level - 1;
          choice[v] = ArrayUtils.indexOf(successors[v], reached);
          queue.add(v);
        }
      }
    }
    return select(game, v -> depth[v] >= level);
  }

  private int countWithin(int v, int level) {
    int count = 0;
    for (int successor : successors[v]) {
      count += depth[successor] >= level ? 1 : 0;
    }
    return count;
  }

  private int moveWithin(int v, int level) {
    int move = 0;
    while (depth[successors[v][move]] < level) {
      move++;
    }
    return move;
  }

  private int owner(int v) {
    return v < vertices.size() ? arena.owner(vertices.getInt(v)) : Arena.EVEN;
  }

  private int priority(int v) {
    return arena.priority(vertices.getInt(v));
  }

  private static IntList select(IntList all, IntPredicate test) {
    return IntArrayList.toList(all.intStream().filter(test));
  }

  private static int[][] reverse(int[][] edges) {
    int[] count = new int[edges.length];
    for (int[] targets : edges) {
      for (int target : targets) {
        count[target]++;
      }
    }
    int[][] reversed = new int[edges.length][];
    Arrays.setAll(reversed, v -> new int[count[v]]);
    for (int v = edges.length - 1; v >= 0; v--) {
      for (int target : edges[v]) {
        reversed[target][--count[target]] = v;
      }
    }
    return reversed;
  }
}

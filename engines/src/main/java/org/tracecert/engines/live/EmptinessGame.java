package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.parity.Arena;

/** The emptiness game as an arena: a vertex for each position met so far, and one for each move. */
final class EmptinessGame implements Arena {
  /** The vertex of the start. */
  static final int START = 0;

  private final AutomatonMoves moves;
  private final Budget budget;
  private final Object2IntOpenHashMap<GamePlace> vertices = new Object2IntOpenHashMap<>();
  private final List<@Nullable GamePlace> places = new ArrayList<>();
  private final List<int @Nullable []> successors = new ArrayList<>();
  private final IntList priorities = new IntArrayList();
  private final IntList steps = new IntArrayList();

  EmptinessGame(GamePlace start, AutomatonMoves moves, Budget budget) {
    this.moves = moves;
    this.budget = budget;
    vertices.defaultReturnValue(-1);
    vertex(start);
  }

  @Override
  public int owner(int vertex) {
    return places.get(vertex) == null ? ODD : EVEN;
  }

  @Override
  public int priority(int vertex) {
    return priorities.getInt(vertex);
  }

  @Override
  public int[] successors(int vertex) {
    int[] known = successors.get(vertex);
    if (known == null) {
      known = expand(place(vertex));
      successors.set(vertex, known);
    }
    return known;
  }

  GamePlace place(int vertex) {
    return Objects.requireNonNull(places.get(vertex));
  }

  /** The step that a move's vertex takes. */
  int step(int vertex) {
    return steps.getInt(vertex);
  }

  private int vertex(GamePlace place) {
    int vertex = vertices.getInt(place);
    if (vertex < 0) {
      budget.visit();
      vertex = add(place, null, 0, 0);
      vertices.put(place, vertex);
    }
    return vertex;
  }

  private int[] expand(GamePlace place) {
    IntList options = new IntArrayList();
    moves.forEach(
        place,
        move -> {
          int[] children = new int[move.children().size()];
          // Last first: a new process tends to refute a bad guess sooner than its parent does.
          Arrays.setAll(children, i -> vertex(move.children().get(children.length - 1 - i)));
          options.add(add(null, children, move.priority(), move.step()));
        });
    return options.toIntArray();
  }

  private int add(@Nullable GamePlace place, int @Nullable [] children, int priority, int step) {
    places.add(place);
    successors.add(children);
    priorities.add(priority);
    steps.add(step);
    return places.size() - 1;
  }
}

package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** The whole grid of straight threads. Two steps commute when all four corners are allowed. */
final class PositionGrid {
  final int[][] paths;
  private final SchedulesReference program;
  private final Map<List<Integer>, Cell> cells = new HashMap<>();

  /** The classes of paths to a position: that of each last thread and class before its step. */
  private record Cell(int classes, Map<List<Integer>, Integer> arrivals) {}

  PositionGrid(SchedulesReference program, int[][] paths) {
    this.program = program;
    this.paths = paths;
  }

  List<Integer> origin() {
    return Collections.nCopies(paths.length, 0);
  }

  List<Integer> end() {
    return Arrays.stream(paths).map(path -> path.length).toList();
  }

  static List<Integer> moved(List<Integer> position, int thread, int by) {
    List<Integer> moved = new ArrayList<>(position);
    moved.set(thread, position.get(thread) + by);
    return moved;
  }

  boolean allowed(List<Integer> position) {
    return IntStream.range(0, paths.length)
            .allMatch(t -> position.get(t) >= 0 && position.get(t) <= paths[t].length)
        && program.fits(
            IntStream.range(0, paths.length)
                .flatMap(t -> Arrays.stream(paths[t], 0, position.get(t))));
  }

  int classes() {
    return cell(end()).classes();
  }

  /** The class of a path of this class that goes on with a step of the thread to the position. */
  int extend(int before, int thread, List<Integer> position) {
    return Objects.requireNonNull(
        cell(position).arrivals().get(List.of(thread, before)), "not a run");
  }

  int classOf(int[] run) {
    List<Integer> position = origin();
    int number = 0;
    for (int action : run) {
      int thread = program.threadOf(action);
      assertThat(action).isEqualTo(paths[thread][position.get(thread)]);
      position = moved(position, thread, 1);
      number = extend(number, thread, position);
    }
    assertThat(position).isEqualTo(end());
    return number;
  }

  private Cell cell(List<Integer> position) {
    Cell cell = cells.get(position);
    if (cell == null) {
      cell =
          position.equals(origin())
              ? new Cell(1, Map.of())
              : allowed(position) ? glue(position) : new Cell(0, Map.of());
      cells.put(position, cell);
    }
    return cell;
  }

  private Cell glue(List<Integer> position) {
    Set<List<Integer>> arrivals = new LinkedHashSet<>();
    for (int t = 0; t < paths.length; t++) {
      for (int c = 0; c < cell(moved(position, t, -1)).classes(); c++) {
        arrivals.add(List.of(t, c));
      }
    }
    UnionFind<List<Integer>> sets = new UnionFind<>(arrivals);
    for (int s = 0; s < paths.length; s++) {
      for (int t = 0; t < s; t++) {
        List<Integer> beforeS = moved(position, s, -1);
        List<Integer> beforeT = moved(position, t, -1);
        int squares =
            cell(beforeS).classes() > 0 && cell(beforeT).classes() > 0
                ? cell(moved(beforeS, t, -1)).classes()
                : 0;
        for (int c = 0; c < squares; c++) {
          sets.union(List.of(s, extend(c, t, beforeS)), List.of(t, extend(c, s, beforeT)));
        }
      }
    }
    Map<List<Integer>, Integer> roots = new HashMap<>();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    for (List<Integer> arrival : arrivals) {
      roots.putIfAbsent(sets.find(arrival), roots.size());
      numbers.put(arrival, Objects.requireNonNull(roots.get(sets.find(arrival))));
    }
    return new Cell(roots.size(), numbers);
  }
}

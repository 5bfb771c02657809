package org.tracecert.engines.schedules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/**
 * The dead and the maximal alive matrices of a space with holes (Fajstrup, Goubault, Haucourt,
 * Mimram and Raussen, section 2.3). A matrix has a row per hole, and bit j of a row says that
 * thread j enters the hole's range only after another thread has left it. Dead matrices are found
 * as they are needed.
 */
public final class IndexPoset {
  /** In a shadow, the mark of an entry that has no wall. */
  static final int NO_WALL = -1;

  private record Case(int[] required, int[] matrix) {}

  private final List<Hole> holes;
  private final int[] lengths;
  private final int threads;
  private final int[] shadow;
  private final int[] full;

  /** For each thread and place, the holes that it enters there. */
  private final int[][][] entering;

  private final List<int[]> maximal = new ArrayList<>();
  private final Set<int[]> dead = new TreeSet<>(Arrays::compare);
  private final List<int[]> split = new ArrayList<>();

  /**
   * The shadow has, for each entry {@code hole * threads + j}, the opened directions of its wall.
   * The search is cut off once its split has more than {@code maxCases} nodes.
   */
  IndexPoset(List<Hole> holes, int[] lengths, int[] shadow, long maxCases, Budget budget) {
    this.holes = holes;
    this.lengths = lengths;
    this.shadow = shadow;
    threads = lengths.length;
    full = holes.stream().mapToInt(IndexPoset::sides).toArray();
    entering = new int[threads][][];
    for (int j = 0; j < threads; j++) {
      entering[j] = new int[lengths[j] + 2][0];
      for (int i = 0; i < holes.size(); i++) {
        int place = holes.get(i).enter()[j];
        entering[j][place] = ArrayUtils.add(entering[j][place], i);
      }
    }
    search(maxCases, budget);
  }

  /** The matrices of straight threads. */
  public static IndexPoset of(PvControlFlow flow, int[][] paths, Budget budget) {
    List<Hole> holes = Holes.of(flow, paths);
    if (holes == null || paths.length > Limits.COLUMNS) {
      throw new LimitReached(
          "matrices are listed for at most "
              + Limits.HOLES
              + " holes and "
              + Limits.COLUMNS
              + " threads");
    }
    return new IndexPoset(
        holes,
        Arrays.stream(paths).mapToInt(path -> path.length).toArray(),
        noShadow(holes.size() * paths.length),
        Long.MAX_VALUE,
        budget);
  }

  static int[] noShadow(int entries) {
    int[] shadow = new int[entries];
    Arrays.fill(shadow, NO_WALL);
    return shadow;
  }

  /** The bits of the threads that take part in a hole. */
  private static int sides(Hole hole) {
    return IntStream.range(0, hole.enter().length)
        .filter(j -> hole.enter()[j] > 0)
        .map(j -> 1 << j)
        .sum();
  }

  /** For each matrix, the least one of its connected component. */
  public static int[] components(List<int[]> matrices, Budget budget) {
    IntUnionFind components = new IntUnionFind(matrices.size());
    for (int m = 0; m < matrices.size(); m++) {
      for (int n = m + 1; n < matrices.size(); n++) {
        budget.tick();
        if (connected(matrices.get(m), matrices.get(n))) {
          components.connect(m, n);
        }
      }
    }
    return IntStream.range(0, matrices.size()).map(components::root).toArray();
  }

  private static boolean connected(int[] left, int[] right) {
    int row = 0;
    while (row < left.length && (left[row] & right[row]) != 0) {
      row++;
    }
    return row == left.length;
  }

  public List<Hole> holes() {
    return holes;
  }

  public List<int[]> maximal() {
    return maximal;
  }

  /** Dead matrices with at most one entry per column, enough to rule out all but the alive ones. */
  public List<int[]> dead() {
    return List.copyOf(dead);
  }

  int[][] split() {
    return split.toArray(int[][]::new);
  }

  /**
   * From the full matrix down: while it has a dead part, drop one entry of that part in every way.
   */
  private void search(long maxCases, Budget budget) {
    Deque<Case> open = new ArrayDeque<>(List.of(new Case(new int[full.length], full)));
    while (!open.isEmpty() && split.size() <= maxCases) {
      budget.visit();
      Case next = open.pop();
      int[] blockers = deadPart(next);
      if (blockers.length == 0) {
        split.add(new int[] {-1});
        if (isMaximal(next.matrix(), budget)) {
          maximal.add(next.matrix());
        }
        continue;
      }
      int[] part = new int[full.length];
      Arrays.stream(blockers).forEach(entry -> part[entry / threads] |= 1 << (entry % threads));
      dead.add(part);
      int[] optional = Arrays.stream(blockers).filter(entry -> !forced(next, entry)).toArray();
      split.add(optional);
      for (int i = optional.length - 1; i >= 0; i--) {
        int[] smaller = flip(next.matrix(), optional[i]);
        if (smaller[optional[i] / threads] != 0) {
          open.push(new Case(flip(next.required(), Arrays.copyOf(optional, i)), smaller));
        }
      }
    }
  }

  private boolean isMaximal(int[] matrix, Budget budget) {
    for (int entry = 0; entry < shadow.length; entry++) {
      budget.tick();
      if (has(full, entry)
          && !has(matrix, entry)
          && stuck(furthest(flip(matrix, entry))).findAny().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The entries that stop a smallest group of threads which wait only for each other. */
  private int[] deadPart(Case at) {
    int[] done = furthest(at.matrix());
    int[] blocker = new int[threads];
    int[] waitsFor = new int[threads];
    int stuck = stuck(done).map(j -> 1 << j).sum();
    stuck(done)
        .forEach(
            j -> {
              blocker[j] =
                  Arrays.stream(entering[j][done[j] + 1])
                      .map(hole -> hole * threads + j)
                      .filter(entry -> blocks(entry, at.matrix(), done))
                      .boxed()
                      .min(Comparator.comparing(entry -> !forced(at, entry)))
                      .orElseThrow();
              waitsFor[j] = full[blocker[j] / threads] & stuck;
            });
    for (int via = 0; via < threads; via++) {
      for (int j = 0; j < threads; j++) {
        waitsFor[j] |= (waitsFor[j] >> via & 1) == 1 ? waitsFor[via] : 0;
      }
    }
    int group =
        stuck(done)
            .mapToObj(j -> waitsFor[j])
            .min(Comparator.comparingInt(Integer::bitCount))
            .orElse(0);
    return stuck(done).filter(j -> (group >> j & 1) == 1).map(j -> blocker[j]).toArray();
  }

  private boolean forced(Case at, int entry) {
    return has(at.required(), entry) || shadow[entry] != NO_WALL;
  }

  private IntStream stuck(int[] done) {
    return IntStream.range(0, threads).filter(j -> done[j] <= lengths[j]);
  }

  /** How far the threads get. One place past its last action, a thread has left the space. */
  private int[] furthest(int[] matrix) {
    int[] done = new int[threads];
    for (int j = 0, idle = 0; idle < threads; j = (j + 1) % threads) {
      idle++;
      while (done[j] <= lengths[j] && free(j, matrix, done)) {
        done[j]++;
        idle = 1;
      }
    }
    return done;
  }

  private boolean free(int j, int[] matrix, int[] done) {
    for (int hole : entering[j][done[j] + 1]) {
      if (blocks(hole * threads + j, matrix, done)) {
        return false;
      }
    }
    return true;
  }

  private boolean blocks(int entry, int[] matrix, int[] done) {
    if (!has(matrix, entry) && shadow[entry] == NO_WALL) {
      return false;
    }
    int opened = Math.max(shadow[entry], 0);
    for (int others = full[entry / threads] & ~(1 << (entry % threads));
        others != 0;
        others &= others - 1) {
      int k = Integer.numberOfTrailingZeros(others);
      if ((opened >> k & 1) == 1
          ? done[k] > lengths[k]
          : done[k] >= holes.get(entry / threads).leave()[k]) {
        return false;
      }
    }
    return true;
  }

  private boolean has(int[] matrix, int entry) {
    return (matrix[entry / threads] >> (entry % threads) & 1) == 1;
  }

  private int[] flip(int[] matrix, int... entries) {
    int[] changed = matrix.clone();
    for (int entry : entries) {
      changed[entry / threads] ^= 1 << (entry % threads);
    }
    return changed;
  }
}

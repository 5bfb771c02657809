package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;

/** The shadow automaton of {@code p0* | p1* | ...}, built backwards from the empty shadow. */
final class ShadowAutomaton {
  /** Past this much work, the graph of positions is the more useful description. */
  private static final long MAX_CASES = 300_000;

  private static final int MAX_MATRICES = 5_000;

  private final List<Hole> holes;
  private final int[] lengths;
  private final int threads;
  private final Numbering<IntArrayList> shadows = new Numbering<>();
  private final Numbering<IntArrayList> matrices = new Numbering<>();
  private final List<int[][]> splits = new ArrayList<>();
  private final List<int[]> transitions = new ArrayList<>();

  private ShadowAutomaton(List<Hole> holes, int[] lengths) {
    this.holes = holes;
    this.lengths = lengths;
    threads = lengths.length;
  }

  /** The automaton, or null if the program has another shape or the automaton is too large. */
  static Runs.@Nullable Shadows build(SchedulesProblem problem, PvControlFlow flow, Budget budget) {
    List<List<PvTerm>> bodies = new ArrayList<>();
    for (PvTerm thread : problem.threads()) {
      List<PvTerm> body = new ArrayList<>();
      if (!(thread instanceof PvTerm.Loop loop) || !straighten(loop.body(), body)) {
        return null;
      }
      bodies.add(body);
    }
    int[][] paths =
        IntStream.range(0, flow.threads()).mapToObj(flow::actionsOf).toArray(int[][]::new);
    List<Hole> holes = paths.length > Limits.COLUMNS ? null : Holes.of(flow, paths);
    if (holes == null) {
      return null;
    }
    ShadowAutomaton automaton =
        new ShadowAutomaton(
            Holes.merged(flow, paths, holes),
            Arrays.stream(paths).mapToInt(path -> path.length).toArray());
    return automaton.explore(budget) ? automaton.reduce(problem, bodies, budget) : null;
  }

  private static boolean straighten(PvTerm term, List<PvTerm> body) {
    if (term instanceof PvTerm.Sequence sequence) {
      return sequence.terms().stream().allMatch(part -> straighten(part, body));
    }
    body.add(term);
    return !(term instanceof PvTerm.Choice || term instanceof PvTerm.Loop);
  }

  private boolean explore(Budget budget) {
    shadows.of(IntArrayList.wrap(IndexPoset.noShadow(holes.size() * threads)));
    long cases = 0;
    for (int target = 0; target < shadows.size(); target++) {
      int[] shadow = shadows.get(target).elements();
      IndexPoset poset = new IndexPoset(holes, lengths, shadow, MAX_CASES - cases, budget);
      splits.add(poset.split());
      cases += splits.get(target).length + (long) threads * poset.maximal().size();
      if (cases > MAX_CASES || matrices.size() > MAX_MATRICES) {
        return false;
      }
      for (int[] matrix : poset.maximal()) {
        for (int direction = 0; direction < threads; direction++) {
          int source = shadows.of(IntArrayList.wrap(project(matrix, shadow, direction)));
          int label = matrices.of(IntArrayList.wrap(matrix));
          transitions.add(new int[] {source, direction, label, target});
        }
      }
    }
    return true;
  }

  /** The shadow that a matrix and a shadow cast on the round before, in one direction. */
  private int[] project(int[] matrix, int[] shadow, int direction) {
    int[] result = IndexPoset.noShadow(shadow.length);
    for (int i = 0; i < matrix.length; i++) {
      int opened = holes.get(i).enter()[direction] > 0 ? 1 << direction : 0;
      for (int j = 0; j < threads; j++) {
        int wall = shadow[i * threads + j];
        if (j != direction && (wall != IndexPoset.NO_WALL || (matrix[i] >> j & 1) == 1)) {
          result[i * threads + j] = Math.max(wall, 0) | opened;
        }
      }
    }
    return result;
  }

  private Runs.@Nullable Shadows reduce(
      SchedulesProblem problem, List<List<PvTerm>> bodies, Budget budget) {
    List<int[]> labels = matrices.values().stream().map(IntArrayList::elements).toList();
    int[] components = IndexPoset.components(labels, budget);
    Automaton deterministic =
        ShadowMinimiser.determinise(shadows.size(), transitions, matrix -> matrix, budget);
    Automaton quotient =
        ShadowMinimiser.determinise(
            shadows.size(), transitions, matrix -> components[matrix], budget);
    if (deterministic == null || quotient == null) {
      return null;
    }
    Automaton reduced = ShadowMinimiser.minimise(quotient, budget);
    return new Runs.Shadows(
        holes,
        labels.toArray(int[][]::new),
        shadows.values().stream().map(shadow -> walls(shadow.elements())).toList(),
        splits,
        transitions.toArray(int[][]::new),
        deterministic,
        components,
        reduced,
        IntervalAnalysis.run(problem, bodies, reduced, budget));
  }

  private int[][] walls(int[] shadow) {
    return IntStream.range(0, shadow.length)
        .filter(entry -> shadow[entry] != IndexPoset.NO_WALL)
        .mapToObj(entry -> new int[] {entry / threads, entry % threads, shadow[entry]})
        .toArray(int[][]::new);
  }
}

package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesProblem;

/**
 * The shadow automaton (Fajstrup, Goubault, Haucourt, Mimram and Raussen, Definition 6). An entry
 * {@code hole * threads + j} of a matrix makes thread j wait before the hole until another thread
 * has left it. A wall is such an entry whose hole lies in a later round of the opened threads.
 */
final class ShadowRules {
  private final Runs.Shadows witness;
  private final List<Hole> holes;
  private final int threads;
  private final AliveMatrices alive;
  private final Map<BitSet, Integer> matrices = new HashMap<>();
  private final Map<Map<Integer, Integer>, Integer> states = new LinkedHashMap<>();
  private final Set<List<Integer>> expected = new HashSet<>();
  private final BitSet reached = new BitSet();
  private final BitSet labels = new BitSet();

  private ShadowRules(Runs.Shadows witness, int[] lengths) {
    this.witness = witness;
    holes = witness.holes();
    threads = lengths.length;
    alive = new AliveMatrices(holes, lengths);
  }

  static String check(SchedulesProblem problem, PvProgram program, Runs.Shadows witness) {
    Round round = new Round(problem, program);
    round.requireHoles(witness.holes());
    ShadowRules rules = new ShadowRules(witness, round.lengths);
    rules.readMatrices();
    rules.readStates();
    rules.transitions();
    ReductionRules.check(witness);
    String claim =
        "the shadow automaton has exactly these "
            + witness.shadows().size()
            + " states and "
            + witness.transitions().length
            + " transitions, and its deterministic and reduced forms accept its words";
    if (witness.intervals() == null) {
      return claim;
    }
    IntervalRules.check(problem, round, witness.reduced(), witness.intervals());
    return claim + "; whenever all threads are between rounds, the intervals of some state hold";
  }

  private void readMatrices() {
    for (int[] rows : witness.matrices()) {
      require(
          rows.length == holes.size() && Arrays.stream(rows).allMatch(row -> row >>> threads == 0),
          "shadow-matrix",
          "a matrix has the wrong size");
      BitSet matrix = new BitSet();
      for (int entry = 0; entry < rows.length * threads; entry++) {
        matrix.set(entry, (rows[entry / threads] >> (entry % threads) & 1) == 1);
      }
      require(
          matrices.putIfAbsent(matrix, matrices.size()) == null,
          "shadow-matrix",
          "a matrix is listed twice");
    }
  }

  private void readStates() {
    for (int[][] walls : witness.shadows()) {
      Map<Integer, Integer> shadow = new HashMap<>();
      for (int[] wall : walls) {
        require(
            wall.length == 3
                && wall[0] >= 0
                && wall[0] < holes.size()
                && wall[1] >= 0
                && wall[1] < threads
                && shadow.put(wall[0] * threads + wall[1], wall[2]) == null,
            "shadow-wall",
            "a wall is malformed or repeated");
      }
      require(
          states.putIfAbsent(shadow, states.size()) == null,
          "shadow-wall",
          "a state is listed twice");
    }
    require(
        Objects.equals(states.get(Map.of()), 0), "shadow-start", "state 0 is not the empty shadow");
    require(
        witness.splits().size() == states.size(), "shadow-splits", "each state needs one split");
  }

  private void transitions() {
    reached.set(0);
    states.forEach(
        (shadow, target) -> {
          require(
              reached.get(target),
              "shadow-reached",
              "state %s is cast from no earlier state",
              target);
          alive.maximal(
              shadow, witness.splits().get(target), matrix -> expect(matrix, shadow, target));
        });
    Set<List<Integer>> listed =
        Arrays.stream(witness.transitions())
            .map(t -> Arrays.stream(t).boxed().toList())
            .collect(Collectors.toSet());
    require(
        listed.equals(expected)
            && listed.size() == witness.transitions().length
            && labels.cardinality() == matrices.size(),
        "shadow-transitions",
        "the transitions and their matrices are not those of the definition");
  }

  /**
   * A maximal alive matrix leads to the target in each direction, from the shadow that it casts.
   */
  private void expect(BitSet matrix, Map<Integer, Integer> shadow, int target) {
    int label = matrices.getOrDefault(matrix, -1);
    for (int direction = 0; direction < threads; direction++) {
      int source = states.getOrDefault(cast(matrix, shadow, direction), -1);
      require(
          source >= 0 && label >= 0,
          "shadow-closed",
          "a matrix or a shadow that leads to state %s is missing",
          target);
      expected.add(List.of(source, direction, label, target));
      reached.set(source);
      labels.set(label);
    }
  }

  /** What the matrix and the shadow impose on the copy that is one round earlier in a direction. */
  private Map<Integer, Integer> cast(BitSet matrix, Map<Integer, Integer> shadow, int direction) {
    Map<Integer, Integer> cast = new HashMap<>(shadow);
    matrix.stream().forEach(entry -> cast.putIfAbsent(entry, 0));
    cast.keySet().removeIf(entry -> entry % threads == direction);
    cast.replaceAll(
        (entry, opened) ->
            holes.get(entry / threads).enter()[direction] > 0 ? opened | 1 << direction : opened);
    return cast;
  }
}

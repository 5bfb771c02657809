package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesProblem;

/**
 * The shadow automaton (Fajstrup, Goubault, Haucourt, Mimram and Raussen, Definition 6). An entry
 * {@code hole * threads + j} of a matrix makes thread j wait before the hole until another thread
 * has left it. A wall is such an entry whose hole lies in a later round of the opened threads.
 */
final class ShadowRules {
  /** A case of the split: the matrices that have every fixed entry, and only allowed ones. */
  private record Case(BitSet fixed, BitSet allowed) {}

  private final Runs.Shadows witness;
  private final List<Hole> holes;
  private final int[] lengths;
  private final int threads;

  /** The entries of threads that take part in their hole. */
  private final BitSet sides = new BitSet();

  private final Map<BitSet, Integer> matrices = new HashMap<>();
  private final Map<Map<Integer, Integer>, Integer> states = new LinkedHashMap<>();

  private ShadowRules(Runs.Shadows witness, int[] lengths) {
    this.witness = witness;
    this.lengths = lengths;
    holes = witness.holes();
    threads = lengths.length;
    for (int entry = 0; entry < holes.size() * threads; entry++) {
      sides.set(entry, holes.get(entry / threads).enter()[entry % threads] > 0);
    }
  }

  static String check(SchedulesProblem problem, Program program, Runs.Shadows witness) {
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
    Set<List<Integer>> expected = new HashSet<>();
    BitSet reached = new BitSet();
    BitSet labels = new BitSet();
    reached.set(0);
    states.forEach(
        (shadow, target) -> {
          require(
              reached.get(target),
              "shadow-reached",
              "state %s is cast from no earlier state",
              target);
          for (BitSet matrix : maximal(shadow, witness.splits().get(target))) {
            for (int direction = 0; direction < threads; direction++) {
              int source = states.getOrDefault(cast(matrix, shadow, direction), -1);
              int label = matrices.getOrDefault(matrix, -1);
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

  /** What the matrix and the shadow impose on the copy that is one round earlier in a direction. */
  private Map<Integer, Integer> cast(BitSet matrix, Map<Integer, Integer> shadow, int direction) {
    Map<Integer, Integer> cast = new HashMap<>(shadow);
    matrix.stream().forEach(entry -> cast.putIfAbsent(entry, 0));
    cast.keySet().removeIf(entry -> entry % threads == direction);
    cast.replaceAll(
        (entry, opened) ->
            sides.get(entry - entry % threads + direction) ? opened | 1 << direction : opened);
    return cast;
  }

  /**
   * Walks a split in preorder. A node lists entries that are dead together with the fixed ones, so
   * an alive matrix lacks a first of them. The node {@code [-1]} is a leaf whose allowed entries
   * are alive.
   */
  private List<BitSet> maximal(Map<Integer, Integer> shadow, int[][] split) {
    List<BitSet> maximal = new ArrayList<>();
    Deque<Case> open = new ArrayDeque<>(List.of(new Case(new BitSet(), sides)));
    for (int[] node : split) {
      require(!open.isEmpty(), "shadow-cases", "a split has a node too many");
      Case next = open.pop();
      if (Arrays.equals(node, new int[] {-1})) {
        require(alive(next.allowed(), shadow), "shadow-alive", "a leaf's matrix is dead");
        if (sides.stream()
            .noneMatch(
                entry ->
                    !next.allowed().get(entry)
                        && alive(with(next.allowed(), entry, true), shadow))) {
          maximal.add(next.allowed());
        }
      } else {
        List<Case> cases = cases(next, node, shadow);
        Collections.reverse(cases);
        cases.forEach(open::push);
      }
    }
    require(open.isEmpty(), "shadow-cases", "a split leaves a case open");
    return maximal;
  }

  private List<Case> cases(Case parent, int[] dead, Map<Integer, Integer> shadow) {
    List<Case> cases = new ArrayList<>();
    BitSet fixed = parent.fixed();
    for (int entry : dead) {
      require(
          entry >= 0 && parent.allowed().get(entry) && !fixed.get(entry),
          "shadow-entry",
          "entry %s is not open in its case",
          entry);
      BitSet allowed = with(parent.allowed(), entry, false);
      int row = entry - entry % threads;
      if (!allowed.get(row, row + threads).isEmpty()) {
        cases.add(new Case(fixed, allowed));
      }
      fixed = with(fixed, entry, true);
    }
    require(!alive(fixed, shadow), "shadow-dead", "a node's matrix is alive");
    return cases;
  }

  private static BitSet with(BitSet matrix, int entry, boolean value) {
    BitSet changed = (BitSet) matrix.clone();
    changed.set(entry, value);
    return changed;
  }

  /** Whether all threads can leave the round. Moving on never hinders another, so greed decides. */
  private boolean alive(BitSet matrix, Map<Integer, Integer> shadow) {
    int[] done = new int[threads];
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int j = 0; j < threads; j++) {
        while (done[j] <= lengths[j] && !waits(j, done, matrix, shadow)) {
          done[j]++;
          moved = true;
        }
      }
      stopIfInterrupted();
    }
    return IntStream.range(0, threads).allMatch(j -> done[j] > lengths[j]);
  }

  private boolean waits(int j, int[] done, BitSet matrix, Map<Integer, Integer> shadow) {
    for (int i = 0; i < holes.size(); i++) {
      int entry = i * threads + j;
      if (holes.get(i).enter()[j] == done[j] + 1
          && (matrix.get(entry) || shadow.containsKey(entry))
          && !anotherHasLeft(holes.get(i), j, shadow.getOrDefault(entry, 0), done)) {
        return true;
      }
    }
    return false;
  }

  private boolean anotherHasLeft(Hole hole, int j, int opened, int[] done) {
    for (int k = 0; k < threads; k++) {
      if (k != j
          && hole.enter()[k] > 0
          && done[k] >= ((opened >> k & 1) == 1 ? lengths[k] + 1 : hole.leave()[k])) {
        return true;
      }
    }
    return false;
  }
}

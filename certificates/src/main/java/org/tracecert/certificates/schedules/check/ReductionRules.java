package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;

/** The deterministic and the reduced automaton accept the words of the shadow automaton. */
final class ReductionRules {
  private record Label(int direction, int matrix) {}

  /** Where one word leads: in the shadow automaton, and in the deterministic one. */
  private record Pair(BitSet shadows, int state) {}

  private ReductionRules() {}

  static void check(Runs.Shadows witness) {
    int[][] matrices = witness.matrices();
    Partition connected = new Partition(matrices.length);
    for (int m = 0; m < matrices.length; m++) {
      stopIfInterrupted();
      for (int n = 0; n < m; n++) {
        if (meet(matrices[m], matrices[n])) {
          connected.join(m, n);
        }
      }
    }
    int[] components = IntStream.range(0, matrices.length).map(connected::least).toArray();
    require(
        Arrays.equals(components, witness.components()),
        "components",
        "these are not the connected components of the matrices");
    sameWords(witness, matrix -> matrix, witness.deterministic());
    sameWords(witness, matrix -> components[matrix], witness.reduced());
  }

  /** Two matrices are connected when their intersection has no empty row. */
  private static boolean meet(int[] first, int[] second) {
    return IntStream.range(0, first.length).allMatch(row -> (first[row] & second[row]) != 0);
  }

  /** For each state, the target of each label. */
  private static Map<Integer, Map<Label, Integer>> table(Automaton automaton) {
    Map<Integer, Map<Label, Integer>> table = new HashMap<>();
    for (int[] t : automaton.transitions()) {
      require(t.length == 4, "automaton-deterministic", "a transition is malformed");
      Map<Label, Integer> row = table.computeIfAbsent(t[0], unused -> new HashMap<>());
      require(
          row.put(new Label(t[1], t[2]), t[3]) == null,
          "automaton-deterministic",
          "state %s has a label twice",
          t[0]);
    }
    return table;
  }

  /** Where each label leads from a set of shadows. */
  private static Map<Label, BitSet> moves(
      BitSet shadows, Map<Integer, List<int[]>> leaving, IntUnaryOperator rename) {
    Map<Label, BitSet> moves = new HashMap<>();
    for (int shadow : shadows.stream().toArray()) {
      for (int[] t : leaving.getOrDefault(shadow, List.of())) {
        Label label = new Label(t[1], rename.applyAsInt(t[2]));
        moves.computeIfAbsent(label, unused -> new BitSet()).set(t[3]);
      }
    }
    return moves;
  }

  private static void sameWords(
      Runs.Shadows witness, IntUnaryOperator rename, Automaton automaton) {
    Map<Integer, Map<Label, Integer>> table = table(automaton);
    Map<Integer, List<int[]>> leaving =
        Arrays.stream(witness.transitions()).collect(Collectors.groupingBy(t -> t[0]));
    BitSet all = new BitSet();
    all.set(0, witness.shadows().size());
    Set<Pair> seen = new HashSet<>(Set.of(new Pair(all, 0)));
    Deque<Pair> open = new ArrayDeque<>(seen);
    Quota subsets = new Quota("shadow-size", Limits.SUBSETS, "sets of shadows");
    subsets.spend(1);
    while (!open.isEmpty()) {
      Pair pair = open.pop();
      Map<Label, BitSet> moves = moves(pair.shadows(), leaving, rename);
      Map<Label, Integer> row = table.getOrDefault(pair.state(), Map.of());
      require(
          moves.keySet().equals(row.keySet()),
          "automaton-words",
          "state %s does not offer the labels of its shadows",
          pair.state());
      row.forEach(
          (label, target) -> {
            Pair next = new Pair(Objects.requireNonNull(moves.get(label)), target);
            if (seen.add(next)) {
              subsets.spend(1);
              open.push(next);
            }
          });
    }
    Set<Integer> states = seen.stream().map(Pair::state).collect(Collectors.toSet());
    require(
        states.size() == automaton.states()
            && states.containsAll(table.keySet())
            && states.stream().allMatch(s -> s >= 0 && s < states.size()),
        "automaton-states",
        "the states are not those that can be reached");
  }
}

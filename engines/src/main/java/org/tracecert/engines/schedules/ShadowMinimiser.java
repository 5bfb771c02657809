package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Automaton;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;

/** Determinisation and minimisation, for transitions (source, direction, matrix, target). */
final class ShadowMinimiser {
  private static final int MAX_TRANSITIONS = 1_000_000;

  private ShadowMinimiser() {}

  /** The subset automaton from all states, with matrices renamed; null if it is too large. */
  static @Nullable Automaton determinise(
      int states, List<int[]> transitions, IntUnaryOperator rename, Budget budget) {
    List<List<int[]>> leaving = leaving(states, transitions);
    Numbering<BitSet> subsets = new Numbering<>();
    BitSet all = new BitSet();
    all.set(0, states);
    subsets.of(all);
    List<int[]> result = new ArrayList<>();
    for (int source = 0; source < subsets.size(); source++) {
      budget.visit();
      SortedMap<int[], BitSet> moves = new TreeMap<>(Arrays::compare);
      for (int state : subsets.get(source).stream().toArray()) {
        for (int[] t : leaving.get(state)) {
          moves
              .computeIfAbsent(new int[] {t[1], rename.applyAsInt(t[2])}, label -> new BitSet())
              .set(t[3]);
        }
      }
      for (Map.Entry<int[], BitSet> move : moves.entrySet()) {
        result.add(
            new int[] {source, move.getKey()[0], move.getKey()[1], subsets.of(move.getValue())});
      }
      if (subsets.size() > Limits.SUBSETS || result.size() > MAX_TRANSITIONS) {
        return null;
      }
    }
    return new Automaton(subsets.size(), result.toArray(int[][]::new));
  }

  /** Moore's refinement. Each state's transitions must be sorted by label. */
  static Automaton minimise(Automaton automaton, Budget budget) {
    List<List<int[]>> leaving = leaving(automaton.states(), Arrays.asList(automaton.transitions()));
    int[] blocks = new int[automaton.states()];
    int count = 1;
    while (true) {
      int[] old = blocks;
      Numbering<IntArrayList> signatures = new Numbering<>();
      blocks = new int[old.length];
      for (int state = 0; state < old.length; state++) {
        budget.tick();
        blocks[state] =
            signatures.of(
                IntArrayList.toList(
                    leaving.get(state).stream()
                        .flatMapToInt(t -> IntStream.of(t[1], t[2], old[t[3]]))));
      }
      if (signatures.size() == count) {
        Set<int[]> merged = new TreeSet<>(Arrays::compare);
        Arrays.stream(automaton.transitions())
            .forEach(t -> merged.add(new int[] {old[t[0]], t[1], t[2], old[t[3]]}));
        return new Automaton(count, merged.toArray(int[][]::new));
      }
      count = signatures.size();
    }
  }

  private static List<List<int[]>> leaving(int states, List<int[]> transitions) {
    List<List<int[]>> leaving = Stream.<List<int[]>>generate(ArrayList::new).limit(states).toList();
    transitions.forEach(t -> leaving.get(t[0]).add(t));
    return leaving;
  }
}

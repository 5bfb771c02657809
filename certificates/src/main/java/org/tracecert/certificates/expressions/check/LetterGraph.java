package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Transitions {@code [from, letter, to]} that have been found in range and distinct. */
final class LetterGraph {
  private final List<Map<Integer, Set<Integer>>> moves;

  LetterGraph(int states, int letters, int[][] transitions) {
    require(states > 0, "start", "there is no state to start in");
    moves = Stream.<Map<Integer, Set<Integer>>>generate(TreeMap::new).limit(states).toList();
    for (int[] t : transitions) {
      require(
          t.length == 3
              && RegexLanguage.below(new int[] {t[0], t[2]}, states)
              && RegexLanguage.below(new int[] {t[1]}, letters)
              && moves.get(t[0]).computeIfAbsent(t[1], unused -> new TreeSet<>()).add(t[2]),
          "transition-range",
          "a transition is not [from, letter, to], is out of range, or is repeated");
    }
  }

  /** For each letter that leaves the state, where it leads. */
  Map<Integer, Set<Integer>> moves(int state) {
    return moves.get(state);
  }

  /** The number of states that state 0 leads to, itself included. */
  int reachable() {
    Set<Integer> seen = new HashSet<>(List.of(0));
    Deque<Integer> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Set<Integer> targets : moves(pending.remove()).values()) {
        targets.stream().filter(seen::add).forEach(pending::add);
      }
    }
    return seen.size();
  }

  Set<Integer> targets(int state, int letter) {
    return moves.get(state).getOrDefault(letter, Set.of());
  }
}

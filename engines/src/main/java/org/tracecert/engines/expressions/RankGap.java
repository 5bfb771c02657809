package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tracecert.engines.Numbering;

/** Finds a shortest word that one automaton accepts and another, of a lower rank, does not. */
final class RankGap {
  private record Pair(int higher, IntSet lower) {}

  private RankGap() {}

  static Optional<int[]> word(RegexAutomaton higher, RegexAutomaton lower, Runnable tick) {
    List<List<int[]>> higherMoves = higher.useful();
    List<List<int[]>> lowerMoves = lower.useful();
    Numbering<Pair> pairs = new Numbering<>(tick);
    List<int[]> words = new ArrayList<>(List.<int[]>of(new int[0]));
    pairs.of(new Pair(0, new IntOpenHashSet(new int[] {0})));
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      if (higher.accepts(pair.higher()) && pair.lower().intStream().noneMatch(lower::accepts)) {
        return Optional.of(words.get(i));
      }
      for (int[] move : higherMoves.get(pair.higher())) {
        IntSet next = new IntOpenHashSet();
        for (int state : pair.lower()) {
          tick.run();
          lowerMoves.get(state).stream().filter(t -> t[1] == move[1]).forEach(t -> next.add(t[2]));
        }
        if (pairs.of(new Pair(move[2], next)) == words.size()) {
          words.add(IntStream.concat(Arrays.stream(words.get(i)), IntStream.of(move[1])).toArray());
        }
      }
    }
    return Optional.empty();
  }
}

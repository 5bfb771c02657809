package org.tracecert.kernel.traces;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Whether a word can be put in a given order, under a relation that is consistent and coherent. */
public final class AdjacentSwaps {
  /**
   * The letter at {@code mover} has to pass the one at {@code obstacle}, and depends on it there.
   */
  public record Blocked<C>(int obstacle, int mover, C context) {}

  private AdjacentSwaps() {}

  /**
   * Makes each swap of {@link RewriteSequence#into}, and returns the first that is not allowed.
   * Coherence means that a letter can come first only if it can slide there, so no other sequence
   * does better.
   */
  public static <C, L> Optional<Blocked<C>> firstBlocked(
      Independence<C, L> relation, List<L> word, int[] order) {
    BitSet waiting = new BitSet();
    waiting.set(0, word.size());
    C placed = relation.start();
    int first = 0;
    for (int mover : order) {
      first = waiting.nextSetBit(first);
      C context = placed;
      for (int passed = first; passed < mover; passed = waiting.nextSetBit(passed + 1)) {
        if (!relation.independent(context, word.get(passed), word.get(mover))) {
          return Optional.of(new Blocked<>(passed, mover, context));
        }
        context = relation.after(context, word.get(passed));
      }
      waiting.clear(mover);
      placed = relation.after(placed, word.get(mover));
    }
    return Optional.empty();
  }
}

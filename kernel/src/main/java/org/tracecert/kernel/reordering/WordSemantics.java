package org.tracecert.kernel.reordering;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The base case of §5.6.4 for a thread that is a single word. It makes the same steps as {@link
 * Semantics} without building programs, for searches that try millions of them.
 */
public final class WordSemantics<S, I> {

  /** An instruction as it runs, and the word without it, after both reordering actions. */
  public record Reordered<I>(I instruction, List<I> rest) {}

  private final MemoryModel<S, I> model;

  /**
   * The semantics of a stable memory model that has one justification for each pair. It keeps no
   * state, so threads may share it.
   */
  public WordSemantics(MemoryModel<S, I> model) {
    if (!model.stable()) {
      throw new IllegalArgumentException("the model must be stable");
    }
    this.model = model;
  }

  /**
   * What the letter at {@code position} becomes by overtaking all before it (Definitions 5.58 and
   * 5.59), or null if one of them blocks it. Allocates nothing itself.
   */
  public @Nullable I atFront(S state, List<I> word, int position) {
    I later = word.get(position);
    for (int i = position - 1; i >= 0; i--) {
      I earlier = word.get(i);
      if (!model.mayOvertake(state, earlier, later)) {
        return null;
      }
      later = model.leftAction(state, earlier, later);
    }
    return later;
  }

  /**
   * Takes the letter at {@code position} out of the word, or gives null if it is blocked or the
   * state does not allow it. The caller executes it, and puts any continuation at that position.
   */
  public @Nullable Reordered<I> step(S state, List<I> word, int position) {
    I instruction = atFront(state, word, position);
    if (instruction == null || !model.allows(state, instruction)) {
      return null;
    }
    List<I> rest = new ArrayList<>(word);
    I later = rest.remove(position);
    for (int i = position - 1; i >= 0; i--) {
      I earlier = word.get(i);
      rest.set(i, model.rightAction(state, earlier, later));
      later = model.leftAction(state, earlier, later);
    }
    return new Reordered<>(instruction, rest);
  }
}

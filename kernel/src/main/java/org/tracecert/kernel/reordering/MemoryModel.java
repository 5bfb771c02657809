package org.tracecert.kernel.reordering;

import java.util.List;

/**
 * What the {@link Semantics} needs to know about a machine (Maarand, thesis, §5.3 and §5.6). Only
 * the relation and the state transformer are required; each other method is one extension.
 *
 * @param <S> machine states, never changed in place
 * @param <I> instructions, compared with {@code equals}
 */
public interface MemoryModel<S, I> {

  /** The semicommutation θ: in {@code state}, may {@code later} run before {@code earlier}? */
  boolean mayOvertake(S state, I earlier, I later);

  /** The state after the instruction. */
  S execute(S state, I instruction);

  /** Whether the instruction can run now; a test that fails cannot. */
  default boolean allows(S state, I instruction) {
    return true;
  }

  /**
   * Where θ holds for several reasons, the actions are a relation (§6.1). This gives one form of
   * {@code later} for each reason, and both actions are then asked about that form.
   */
  default List<I> justifications(S state, I earlier, I later) {
    return List.of(later);
  }

  /**
   * The left action (§5.6.3): what {@code later} becomes by overtaking. Asked only where θ holds.
   */
  default I leftAction(S state, I earlier, I later) {
    return later;
  }

  /** The right action (§5.6.3): what {@code earlier} becomes by being overtaken. */
  default I rightAction(S state, I earlier, I later) {
    return earlier;
  }

  /** The continuation κ (§5.6.4): what takes the place of an instruction run in {@code state}. */
  default Program<I> continuation(S state, I instruction) {
    return Program.skip();
  }

  /**
   * Whether θ and the actions are stable (Definition 5.57), so that they can be asked in the
   * current state. Otherwise they are asked in the state that the instructions before {@code
   * earlier} would give (Definition 5.55), and a left context must be free of loops and threads.
   */
  default boolean stable() {
    return true;
  }
}

package org.tracecert.certificates.programs;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * One step in a tree of runs, which share their beginnings.
 *
 * @param after the step before this one, or {@link #START}
 * @param position which instruction of the remaining program runs, counted from the left
 * @param instruction its index in the problem
 * @param commit whether this is the second half of a store, which writes the memory
 * @param value what is assigned, loaded, stored or tested; 0 for a fence
 * @param overtakes the instructions still waiting before it in program order
 * @param cell the variable that the subscript of an assignment, load or store picks
 * @param way which of the steps at this position it is, counted from 0, if not the first. Only
 *     ARMv8 has several.
 */
public record RunStep(
    int after,
    int position,
    int instruction,
    boolean commit,
    BigInteger value,
    int[] overtakes,
    @Nullable Integer cell,
    @Nullable Integer way) {

  /** Stands for the empty run. */
  public static final int START = -1;

  /** The only step at its position, of an instruction without a subscript. */
  public RunStep(
      int after, int position, int instruction, boolean commit, BigInteger value, int[] overtakes) {
    this(after, position, instruction, commit, value, overtakes, null, null);
  }
}

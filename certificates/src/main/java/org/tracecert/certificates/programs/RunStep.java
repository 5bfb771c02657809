package org.tracecert.certificates.programs;

import java.math.BigInteger;

/**
 * One step in a tree of runs, which share their beginnings.
 *
 * @param after the step before this one, or {@link #START}
 * @param position which instruction of the remaining program runs, counted from the left
 * @param instruction its index in the problem
 * @param commit whether this is the second half of a store, which writes the memory
 * @param value what is assigned, loaded, stored or tested; 0 for a fence
 * @param overtakes the instructions still waiting before it in program order
 */
public record RunStep(
    int after, int position, int instruction, boolean commit, BigInteger value, int[] overtakes) {

  /** Stands for the empty run. */
  public static final int START = -1;
}

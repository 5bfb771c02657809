package org.tracecert.engines.litmus;

import org.jspecify.annotations.Nullable;

/**
 * What a complete run amounts to.
 *
 * @param run the events in the order in which they ran
 * @param source for each read its write; for each write the one before it in coherence order
 * @param state the final state, or null if the test's filter rejects the execution
 */
record Execution(int[] run, int[] source, long @Nullable [] state) {

  /** How many of the writes in the set come before this one in coherence order. */
  int position(int write, long writes) {
    int position = 0;
    for (int w = source[write]; w != NumberedAccesses.INITIAL; w = source[w]) {
      position += NumberedAccesses.has(writes, w) ? 1 : 0;
    }
    return position;
  }
}

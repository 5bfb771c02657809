package org.tracecert.engines.relational;

import java.util.Arrays;

/**
 * Decides where to test the axioms on a case that is not yet complete. Such a test is wasted unless
 * it fails, so at a depth where it hardly ever does, it is only sampled.
 */
final class EarlyTests {
  private static final int PATIENCE = 8;

  /** For each depth, the tests that passed since the last one that failed, and the cases seen. */
  private int[] passes = new int[64];

  private int[] cases = new int[64];

  boolean isWorthIt(int depth) {
    reach(depth);
    return ++cases[depth] % (1 + passes[depth] / PATIENCE) == 0;
  }

  void note(int depth, boolean failed) {
    reach(depth);
    passes[depth] = failed ? 0 : Math.min(passes[depth] + 1, PATIENCE * 32);
  }

  private void reach(int depth) {
    if (depth >= passes.length) {
      passes = Arrays.copyOf(passes, 2 * depth);
      cases = Arrays.copyOf(cases, 2 * depth);
    }
  }
}

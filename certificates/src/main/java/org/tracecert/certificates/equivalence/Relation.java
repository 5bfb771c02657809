package org.tracecert.certificates.equivalence;

import java.util.List;

/**
 * A relation as a {@code .rel} file gives it. Letters and contexts are numbered by their place in
 * the lists. A fixed relation has one context.
 *
 * @param letters the alphabet, in increasing order
 * @param contexts the states of an automaton over the prefix; the first is initial
 * @param next {@code next[q][a]} is the context after letter {@code a} in context {@code q}
 * @param swaps {@code swaps[q][a]} lists, in increasing order, each {@code b} for which {@code ab}
 *     may become {@code ba} in context {@code q}
 */
public record Relation(List<String> letters, List<String> contexts, int[][] next, int[][][] swaps) {
  public static final int MAX_LETTERS = 4096;

  /** The limit on contexts times letters times letters. */
  public static final long MAX_ENTRIES = 1L << 26;
}

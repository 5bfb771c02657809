package org.tracecert.kernel.traces;

/**
 * A normal form of a word.
 *
 * @param order for each position of the form, where its letter stood in the word
 * @param steps the sizes of the Foata steps; none for a lexicographic form
 */
public record Normalized(int[] order, int[] steps) {
  /** The rewrite sequence from the word to the form. */
  public RewriteSequence rewrite() {
    return RewriteSequence.into(order);
  }
}

package org.tracecert.kernel.traces;

/** Why two words are equivalent, or why they are not. Events are positions in their word. */
public sealed interface Comparison {
  /** The rewrite sequence turns the left into the right. */
  record Equivalent(RewriteSequence rewrite) implements Comparison {}

  /** The letter of this event occurs more often on its side than on the other. */
  record Surplus(boolean onLeft, int event) implements Comparison {}

  /** Two dependent events, of which the first comes first on the left and last on the right. */
  record Crossing(int firstOnLeft, int firstOnRight, int secondOnLeft, int secondOnRight)
      implements Comparison {}

  /** Two events cross, and are dependent in the context in which they would have to be swapped. */
  record CrossingInContext(Crossing crossing, int context) implements Comparison {}
}

package org.tracecert.certificates.expressions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;

/** An automaton accepts only words of an expression's language, and if it is exact, all of them. */
public record AutomatonCertificate(Problem problem, Automaton verdict, Witness witness)
    implements Certificate {

  /** With a {@code rank}, the automaton is the truncated refined one (§3.5.2). */
  public record Problem(Alphabet alphabet, List<Node> expression, @Nullable Integer rank) {}

  /** It starts in state 0. A transition is {@code [from, letter, to]}. */
  public record Automaton(int states, int[] accepting, int[][] transitions, boolean exact) {}

  /**
   * An exact automaton without {@code subsets} is closed under derivation.
   *
   * @param labels for each state, entries of {@code terms} whose sequence has all that it accepts
   */
  public record Witness(List<Node> terms, int[][] labels, @Nullable Subsets subsets) {}

  /**
   * A second automaton, whose states are sets of states of the first, and which misses no word.
   *
   * @param covers for each set, entries of {@code terms} all of whose words it accepts
   * @param order if given, the covers are read without reordering, and row m lists sets that accept
   *     all that set m does; by this order the second automaton is closed under swaps
   */
  public record Subsets(
      int[][] sets, int[][] transitions, int[][] covers, int @Nullable [][] order) {}
}

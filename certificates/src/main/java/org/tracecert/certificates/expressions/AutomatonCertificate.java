package org.tracecert.certificates.expressions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;

/** An automaton accepts only words of an expression's language, and if it is exact, all of them. */
public record AutomatonCertificate(Problem problem, Automaton verdict, Witness witness)
    implements Certificate {
  /** With a {@code rank}, the automaton is the truncated refined one (§3.5.2). */
  public record Problem(Alphabet alphabet, List<Node> expression, @Nullable Integer rank) {}

  /** It starts in state 0. A transition is {@code [from, letter, to]}. */
  public record Automaton(
      int states,
      int[] accepting,
      int[][] transitions,
      boolean exact,
      @Nullable Stars stars,
      @Nullable UniformRank uniformRank) {}

  /**
   * Whether the expression is star-connected (Definition 2.9). A word is not connected if its
   * letters fall into two groups, and each letter of one may overtake each of the other.
   */
  public sealed interface Stars {}

  /** Every ordinary word of the body of every star is connected. */
  public record Connected() implements Stars {}

  /**
   * An ordinary word of a star's body that is not connected.
   *
   * @param star an entry of the expression
   * @param ahead the letters of the word that may overtake all its others
   */
  public record Disconnected(int star, int[] word, int[] ahead) implements Stars {}

  /**
   * Bounds on the uniform rank (Definition 3.46). With {@code atMost}, the automaton is the exact
   * refined one of that rank. Without, there may be no uniform rank at all.
   */
  public record UniformRank(int atLeast, @Nullable Integer atMost) {
    /** A clause that says no more than the bounds do. */
    public String words() {
      if (atMost == null) {
        return "the uniform rank, if there is one, is at least " + atLeast;
      }
      return atMost == atLeast
          ? "the least uniform rank is " + atLeast
          : "the uniform rank is at most " + atMost + " and at least " + atLeast;
    }
  }

  /**
   * An exact automaton without {@code subsets} is closed under derivation.
   *
   * @param labels for each state, entries of {@code terms} whose sequence has all that it accepts
   * @param splits the cases that the stars need to be shown connected
   * @param scattered a word that shows the lower bound on the uniform rank, unless that is 0
   */
  public record Witness(
      List<Node> terms,
      int[][] labels,
      @Nullable Subsets subsets,
      @Nullable List<Split> splits,
      @Nullable Scattered scattered) {}

  /**
   * A second automaton, whose states are sets of states of the first, and which misses no word.
   *
   * @param covers for each set, entries of {@code terms} all of whose words it accepts
   * @param order if given, the covers are read without reordering, and row m lists sets that accept
   *     all that set m does; by this order the second automaton is closed under swaps
   */
  public record Subsets(
      int[][] sets, int[][] transitions, int[][] covers, int @Nullable [][] order) {}

  /**
   * Why no word of a star's body falls into two groups with these two letters in them.
   *
   * @param cases a tree in preorder: a letter, which may be ahead, behind or absent; or a leaf
   */
  public record Split(int star, int behind, int ahead, int[] cases) {
    public static final int LEAF = -1;
  }

  /** A word of the language that the refined automaton of the next lower rank does not accept. */
  public record Scattered(int[] word, Derivation derivation) {}
}

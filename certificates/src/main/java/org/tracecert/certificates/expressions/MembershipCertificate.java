package org.tracecert.certificates.expressions;

import java.util.List;
import org.tracecert.certificates.Certificate;

/**
 * A word is in the language of an expression up to reordering, or it is not. That is the language
 * of Definition 5.5, and under a relation that depends on a context, of Definitions 5.44 to 5.50.
 */
public record MembershipCertificate(Problem problem, Verdict verdict, Witness witness)
    implements Certificate {

  public record Problem(Alphabet alphabet, List<Node> expression, int[] word) {}

  public enum Verdict {
    MEMBER,
    NON_MEMBER
  }

  public sealed interface Witness {}

  /**
   * A derivation tree, and the scattering of the word in the tree's letters.
   *
   * @param choices in preorder, the side taken at each sum (0 or 1) and the rounds of each star
   * @param source the tree's letters from left to right: a word of the expression
   * @param positions where each letter of the source stands in the word; a prefix of length n is
   *     scattered over those whose position is below n
   */
  public record Derivation(int[] choices, int[] source, int[] positions) implements Witness {}

  /**
   * Sets of derivatives. The word leads from set 0 to a set in which nothing is nullable.
   *
   * @param sets each a list of entries of {@code terms}
   * @param steps each is {@code [from, letter, to]}; the empty set needs none
   */
  public record ClosedSets(List<Node> terms, int[][] sets, int[][] steps) implements Witness {}

  /**
   * All the ways to begin putting some of the word's letters back into the expression's order. None
   * of them gets to the end.
   *
   * @param kept the letters that are looked at
   * @param steps each is {@code [after, position]}: it continues an earlier step, or for -1 the
   *     start, with the letter at that position of the word
   */
  public record SourcePrefixes(int[] kept, int[][] steps) implements Witness {
    /** In place of a position: the source of one thread ends, and that of the next begins. */
    public static final int END_OF_THREAD = -1;
  }
}

package org.tracecert.certificates.expressions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;

/** The verdict lists the derivatives of an expression along a word. */
public record DerivativesCertificate(Problem problem, Derivatives verdict, Witness witness)
    implements Certificate {

  /** {@code rank} bounds the refined derivative, and no other. */
  public record Problem(
      Alphabet alphabet, List<Node> expression, int[] word, Style style, @Nullable Integer rank) {}

  public enum Style {
    BRZOZOWSKI,
    ANTIMIROV,
    REFINED
  }

  /**
   * Each list holds entries of {@code terms}. It is a refined derivative, or else has one entry: a
   * part of Antimirov's derivative, or a summand of Brzozowski's.
   */
  public record Derivatives(List<Node> terms, int[][] lists) {}

  /** The lists along each shorter prefix of the word, the empty one first. */
  public record Witness(List<Node> terms, List<int[][]> prefixes) {}
}

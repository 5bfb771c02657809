package org.tracecert.certificates.equivalence;

import org.tracecert.certificates.Certificate;

/** Two words or two recorded executions are equivalent, or they are different. */
public record EquivalenceCertificate(EquivalenceProblem problem, Verdict verdict, Witness witness)
    implements Certificate {
  public enum Verdict {
    EQUIVALENT,
    DIFFERENT
  }

  public enum Side {
    LEFT,
    RIGHT
  }

  /** Only {@link Rewrite} proves equivalence. The others prove difference. */
  public sealed interface Witness {}

  /** The moves turn the left into the right. */
  public record Rewrite(Moves moves) implements Witness {}

  /** The letter at this position occurs more often on this side than on the other. */
  public record Surplus(Side side, int event) implements Witness {}

  /** Two dependent events, of which {@code first} comes first on the left and last on the right. */
  public record Conflict(Occurrence first, Occurrence second) implements Witness {}

  /** The positions of the k-th occurrence of one letter on the left and on the right. */
  public record Occurrence(int left, int right) {}

  /**
   * For a context-dependent relation that is consistent and coherent: the sides have different
   * lexicographic normal forms.
   *
   * @param classes as in {@link RelationCertificate.Classes}
   * @param conflict two events in opposite orders, which explain the difference to a reader
   * @param context a context in which these two are dependent
   */
  public record NormalForms(int[] classes, Moves left, Moves right, Conflict conflict, int context)
      implements Witness {}
}

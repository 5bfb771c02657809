package org.tracecert.certificates.equivalence;

import org.tracecert.certificates.Certificate;

/** A relation is consistent and coherent (Definitions 4.3 and 4.4 of Maarand's thesis), or not. */
public record RelationCertificate(Problem problem, Verdict verdict, Witness witness)
    implements Certificate {
  public sealed interface Problem {}

  public record Table(Relation relation) implements Problem {}

  public record BuiltIn(LogRelation relation) implements Problem {}

  public enum Verdict {
    COHERENT,
    INCOHERENT
  }

  public sealed interface Witness {}

  /**
   * A class for each context, or -1 for one that no word reaches. Contexts of a class have the same
   * independent pairs, and each letter takes them to one class.
   */
  public record Classes(int[] classes) implements Witness {}

  /** A built-in relation is coherent by a theorem, which needs no data. */
  public record Theorem() implements Witness {}

  /**
   * {@code a} and {@code b} are independent after {@code prefix}. Yet {@code c} and {@code d} are
   * independent after {@code prefix a b suffix}, and dependent after {@code prefix b a suffix}.
   */
  public record Inconsistency(int[] prefix, int a, int b, int[] suffix, int c, int d)
      implements Witness {}

  /** These letters break coherence condition 1, 2 or 3 in the context {@code prefix}. */
  public record Incoherence(int condition, int[] prefix, int a, int b, int c) implements Witness {}
}

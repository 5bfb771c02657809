package org.tracecert.certificates.equivalence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;

/** The verdict is a normal form, and the moves turn the problem's word into it. */
public record NormalFormCertificate(NormalFormProblem problem, NormalForm verdict, Witness witness)
    implements Certificate {
  /** A Foata form has {@code steps}, and a lexicographic one has {@code word}. */
  public record NormalForm(@Nullable List<List<String>> steps, @Nullable List<String> word) {}

  /**
   * {@code classes} is there for a {@code .rel} relation, as in {@link
   * RelationCertificate.Classes}.
   */
  public record Witness(Moves moves, int @Nullable [] classes) {}
}

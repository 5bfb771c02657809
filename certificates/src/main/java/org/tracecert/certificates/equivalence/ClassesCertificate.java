package org.tracecert.certificates.equivalence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;

/**
 * The runs fall into these classes of equivalence.
 *
 * @param verdict the runs of each class, by number; both are in order of first appearance
 */
public record ClassesCertificate(ClassesProblem problem, int[][] verdict, Witness witness)
    implements Certificate {

  /**
   * The runs of a class have one lexicographic normal form, and no two classes have the same.
   *
   * @param forms for each run, the moves to its normal form
   * @param contexts for a {@code .rel} relation, as in {@link RelationCertificate.Classes}
   */
  public record Witness(List<Moves> forms, int @Nullable [] contexts) {}
}

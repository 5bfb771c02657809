package org.tracecert.questions.expressions;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.formats.InputException;

/** Which ranks a user may ask for. Each method throws an {@link InputException} for any other. */
public final class ExpressionRanks {
  private ExpressionRanks() {}

  public static void requireForAutomaton(@Nullable Integer rank, boolean leastRank) {
    if (rank != null && leastRank) {
      throw new InputException("--rank and --least-rank do not go together");
    }
    if (rank != null && rank < 0) {
      throw new InputException("--rank must not be negative");
    }
  }

  public static void requireForDerivatives(Style style, @Nullable Integer rank) {
    requireForAutomaton(rank, false);
    if (rank != null && style != Style.REFINED) {
      throw new InputException("--rank goes with --kind refined");
    }
  }
}

package org.tracecert.certificates.judges;

import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;

/**
 * What Agda and the solvers are asked. They judge languages, not which rules gave an expression.
 */
public final class ExpressionScopes {
  private ExpressionScopes() {}

  public static Scope of(DerivativesCertificate certificate) {
    return certificate.problem().rank() == null
        ? Scope.whole("the listed derivatives have exactly the words that may follow the given one")
        : Scope.part(
            "the listed derivatives have only words that may follow the given one",
            "they are all those of this rank");
  }

  public static Scope of(AutomatonCertificate certificate) {
    boolean exact = certificate.verdict().exact();
    String claim =
        "the automaton accepts " + (exact ? "exactly the" : "only") + " words of the expression";
    return exact || certificate.problem().rank() == null
        ? Scope.whole(claim)
        : Scope.part(claim, "it accepts all those of this rank");
  }
}

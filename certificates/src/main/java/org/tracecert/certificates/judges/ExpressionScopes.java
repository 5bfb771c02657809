package org.tracecert.certificates.judges;

import java.util.StringJoiner;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Connected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Stars;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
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
    Stars stars = certificate.verdict().stars();
    if (stars != null) {
      claim += ", which is " + (stars instanceof Connected ? "" : "not ") + "star-connected";
    }
    StringJoiner omitted = new StringJoiner(", nor that ");
    if (!exact && certificate.problem().rank() != null) {
      omitted.add("it accepts all those of this rank");
    }
    UniformRank rank = certificate.verdict().uniformRank();
    if (rank != null) {
      omitted.add(rank.words());
    }
    return omitted.length() == 0 ? Scope.whole(claim) : Scope.part(claim, omitted.toString());
  }
}

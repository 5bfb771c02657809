package org.tracecert.smt.expressions;

import java.util.List;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.judges.ExpressionScopes;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Asks whether the listed derivatives and the derivative along the word differ in language. */
public final class DerivativesEncoding {
  private DerivativesEncoding() {}

  public static Script encode(DerivativesCertificate certificate) {
    Problem problem = certificate.problem();
    RegexObligations claim =
        new RegexObligations(
            ExpressionScopes.of(certificate), problem.alphabet(), problem.expression());
    String mode = problem.style() == Style.BRZOZOWSKI ? "brzozowski" : RegexObligations.ANTIMIROV;
    String derived = claim.named(Terms.apply("add", mode, claim.expression, "none"));
    for (int a : problem.word()) {
      derived = claim.named(Terms.apply("step", mode, derived, RegexObligations.letter(a)));
    }
    List<String> table = claim.table(certificate.verdict().terms());
    String listed = "none";
    for (int[] list : certificate.verdict().lists()) {
      listed = claim.named(Terms.apply("more", RegexObligations.sequence(table, list), listed));
    }
    claim.covered(mode, listed, derived);
    if (problem.rank() == null) {
      claim.covered(mode, derived, listed);
    }
    return claim.finish();
  }
}

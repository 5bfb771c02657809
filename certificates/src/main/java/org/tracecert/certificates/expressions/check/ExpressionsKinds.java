package org.tracecert.certificates.expressions.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;

/** The kinds of certificate of this question. */
public final class ExpressionsKinds {
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>("membership", MembershipCertificate.class, MembershipChecker::check),
          new Kind<>("derivatives", DerivativesCertificate.class, DerivativesChecker::check),
          new Kind<>("automaton", AutomatonCertificate.class, AutomatonChecker::check));

  private ExpressionsKinds() {}
}

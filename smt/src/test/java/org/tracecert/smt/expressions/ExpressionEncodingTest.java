package org.tracecert.smt.expressions;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.engines.expressions.ExpressionClaims;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5 on true and false claims about expressions, without the checker. */
class ExpressionEncodingTest {
  @ParameterizedTest
  @MethodSource("org.tracecert.engines.expressions.ExpressionClaims#trueClaims")
  void solversAccept(Certificate certificate) {
    Solvers.assertSolvers(Opinion.ACCEPTS, script(certificate));
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.engines.expressions.ExpressionClaims#falseClaims")
  void solversReject(Certificate certificate) {
    Solvers.assertSolvers(Opinion.REJECTS, script(certificate));
  }

  /** The engine leans on the rules of inclusion, so each judge has to have the same ones. */
  @Test
  void solversFollowTheEngineOnRandomQuestions() {
    ExpressionClaims.randomClaims().forEach(this::solversAccept);
  }

  private static Script script(Certificate certificate) {
    if (certificate instanceof MembershipCertificate membership) {
      return MembershipEncoding.encode(membership);
    } else if (certificate instanceof DerivativesCertificate derivatives) {
      return DerivativesEncoding.encode(derivatives);
    }
    return AutomatonEncoding.encode((AutomatonCertificate) certificate);
  }
}

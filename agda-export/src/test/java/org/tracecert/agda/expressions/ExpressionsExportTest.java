package org.tracecert.agda.expressions;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.ExpressionForgery;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.engines.expressions.ExpressionClaims;
import org.tracecert.tests.support.AgdaJudge;

/** Agda on true and false claims about expressions, without the checker. */
class ExpressionsExportTest {
  /** Agda takes seconds to start, so it gets one claim for each of its theorems. */
  static Stream<Named<Certificate>> trueClaimsForAgda() {
    return ExpressionClaims.trueClaims()
        .filter(claim -> !Set.of("member", "subsets", "least rank").contains(claim.getName()));
  }

  static Stream<Named<Certificate>> falseClaimsForAgda() {
    Set<String> chosen =
        Set.of("a swap the wrong way", "a member", "not closed under swaps", "not star-connected");
    return ExpressionClaims.falseClaims().filter(claim -> chosen.contains(claim.getName()));
  }

  @ParameterizedTest
  @MethodSource("trueClaimsForAgda")
  void agdaAccepts(Certificate certificate) {
    AgdaJudge.assertAgda(Opinion.ACCEPTS, claim(certificate));
  }

  @ParameterizedTest
  @MethodSource("falseClaimsForAgda")
  void agdaRejects(Certificate certificate) {
    AgdaJudge.assertAgda(Opinion.REJECTS, claim(certificate));
  }

  @Test
  void agdaJudgesAMemberByItsContexts() {
    CertificateCatalog catalog = new CertificateCatalog("contexts-and-stars");
    agdaAccepts(catalog.get("a buffered read"));
    agdaRejects(
        ExpressionForgery.of(catalog.get("c w r in w r c"))
            .set("/problem/alphabet/table/relation/next/0/0", "0")
            .certificate());
  }

  /** The engine leans on the rules of inclusion, so each judge has to have the same ones. */
  @Test
  void agdaFollowsTheEngineOnRandomQuestions() {
    List<Certificate> claims = ExpressionClaims.randomClaims();
    for (int round = 5; round < claims.size(); round += 10) {
      agdaAccepts(claims.get(round));
    }
  }

  private static AgdaClaim claim(Certificate certificate) {
    if (certificate instanceof MembershipCertificate membership) {
      return ExpressionsExport.export(membership);
    } else if (certificate instanceof DerivativesCertificate derivatives) {
      return ExpressionsExport.export(derivatives);
    }
    return ExpressionsExport.export((AutomatonCertificate) certificate);
  }
}

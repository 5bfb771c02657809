package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Mutants;

/** Brute force confirms each damaged certificate that the checker accepts. */
class LitmusMutationTest {
  @Test
  void anAcceptedMutantIsTrue() {
    String mixed =
        LitmusTexts.arm(
            "filter (0:X3=0) exists (0:X0=1 /\\ 1:X0=1)",
            "LDXR W0,[X20]; CBZ W0,L; STXR W3,W9,[X20]; L: STR W9,[X21]",
            "LDAR W0,[X21]; STR W9,[X20]");
    Random random = new Random(5);
    for (LitmusCertificate valid :
        List.of(
            LitmusRuns.example("MP+release+addr"),
            LitmusRuns.example("SB+xchgs"),
            LitmusRuns.solve(mixed))) {
      int rejected =
          Mutants.confirmAccepted(
              valid,
              LitmusCertificate.class,
              random,
              600,
              mutant -> LitmusBruteForce.confirm(mutant.problem(), mutant.verdict()));
      assertThat(rejected).isGreaterThan(Mutants.rounds(300));
    }
    Mutants.confirmAccepted(
        LitmusRuns.audit(),
        AuditCertificate.class,
        random,
        400,
        mutant -> {
          LitmusBruteForce.confirm(mutant.problem().test(), mutant.witness().result());
          assertThat(mutant.verdict())
              .usingRecursiveComparison()
              .isEqualTo(AuditEngine.compare(mutant.problem(), mutant.witness().result()));
        });
  }
}

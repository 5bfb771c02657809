package org.tracecert.tests.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.tests.support.Mutants;

/** Brute force confirms each damaged certificate that the checker accepts. */
class MutationTest {
  @Test
  void anAcceptedMutantIsTrue() {
    String mixed =
        Litmus.arm(
            "filter (0:X3=0) exists (0:X0=1 /\\ 1:X0=1)",
            "LDXR W0,[X20]; CBZ W0,L; STXR W3,W9,[X20]; L: STR W9,[X21]",
            "LDAR W0,[X21]; STR W9,[X20]");
    Random random = new Random(5);
    for (LitmusCertificate valid :
        List.of(
            Litmus.example("MP+release+addr"), Litmus.example("SB+xchgs"), Litmus.solve(mixed))) {
      int rejected =
          Mutants.confirmAccepted(
              valid,
              LitmusCertificate.class,
              random,
              600,
              mutant -> BruteForce.confirm(mutant.problem(), mutant.verdict()));
      assertThat(rejected).isGreaterThan(Mutants.rounds(300));
    }
    Mutants.confirmAccepted(
        ForgeryTest.audit(),
        AuditCertificate.class,
        random,
        400,
        mutant -> {
          BruteForce.confirm(mutant.problem().test(), mutant.witness().result());
          assertThat(mutant.verdict())
              .usingRecursiveComparison()
              .isEqualTo(AuditEngine.compare(mutant.problem(), mutant.witness().result()));
        });
  }
}

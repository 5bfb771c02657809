package org.tracecert.tests.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.tests.support.Certificates;

/** Lower bounds on fences. */
class FencesTest {
  private static final FencesCertificate TRIANGLE =
      Programs.repair(Buffering.TSO, Samples.TRIANGLE);

  @Test
  void violationsThatShareFencesNeedACaseSplit() {
    Certificates.assertValid(TRIANGLE);
    assertThat(TRIANGLE.witness().bounds())
        .anyMatch(bound -> bound.fences() == 2 && bound.violations().size() == 3);
    DefinitionTest.assertSmallest(TRIANGLE, 6);
  }

  @Test
  void aLongThreadGetsAShortProof() {
    String rounds = "write 1 0; noop; noop; read r 1; ".repeat(12) + "noop";
    FencesCertificate repair =
        Programs.repair(Buffering.TSO, Programs.straight(rounds, "write 1 1; mfence; read r 0"));
    Certificates.assertValid(repair);
    assertThat(repair.verdict().fences()).hasSize(12);
    assertThat(repair.witness().bounds()).allMatch(bound -> bound.splits().length == 1);
  }
}

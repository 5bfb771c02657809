package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Certificates;

/** Lower bounds on fences. */
class FencesTest {
  private static final FencesCertificate TRIANGLE =
      RobustnessRuns.repair(Buffering.TSO, TrencherTexts.TRIANGLE);

  @Test
  void violationsThatShareFencesNeedACaseSplit() {
    Certificates.assertValid(TRIANGLE);
    assertThat(TRIANGLE.witness().bounds())
        .anyMatch(bound -> bound.fences() == 2 && bound.violations().size() == 3);
    RobustnessDefinitionTest.assertSmallest(TRIANGLE, 6);
  }

  @Test
  void aLongThreadGetsAShortProof() {
    String rounds = "write 1 0; noop; noop; read r 1; ".repeat(12) + "noop";
    FencesCertificate repair =
        RobustnessRuns.repair(
            Buffering.TSO, TrencherTexts.straight(rounds, "write 1 1; mfence; read r 0"));
    Certificates.assertValid(repair);
    assertThat(repair.verdict().fences()).hasSize(12);
    assertThat(repair.witness().bounds()).allMatch(bound -> bound.splits().length == 1);
  }
}

package org.tracecert.agda.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.certificates.robustness.check.ViolationForgeryTest;
import org.tracecert.engines.robustness.RobustnessRuns;
import org.tracecert.tests.support.AgdaJudge;

/** Agda replays violations, with no help from the checker. */
class RobustnessAgdaTest {

  @Test
  void agdaReplaysViolations() {
    AgdaJudge.assertAgda(
        Opinion.ACCEPTS, RobustnessClaims.of(RobustnessRuns.tso(TrencherTexts.ARITHMETIC)));
    AgdaJudge.assertAgda(
        Opinion.ACCEPTS,
        RobustnessClaims.of(RobustnessRuns.repair(Buffering.PSO, TrencherTexts.MESSAGE_PASSING)));
  }

  @Test
  void agdaRejectsForgedViolations() {
    Set<Object> rules = new HashSet<>(Set.of("condition", "fence", "fifo", "edge", "locked-out"));
    ViolationForgeryTest.forgeries()
        .filter(forgery -> rules.remove(forgery.get()[0]))
        .map(forgery -> RobustnessClaims.of((RobustnessCertificate) forgery.get()[1]))
        .forEach(claim -> AgdaJudge.assertAgda(Opinion.REJECTS, claim));
    assertThat(rules).isEmpty();
  }
}

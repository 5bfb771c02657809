package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Mutants;

/** Whatever mutant the checker accepts, brute force must confirm. */
class RobustnessMutationTest {
  private static final int STEPS = 7;

  @Test
  void acceptedVerdictsAreTrue() {
    Random random = new Random(67);
    for (String text :
        List.of(
            TrencherTexts.STORE_BUFFERING,
            TrencherTexts.MESSAGE_PASSING,
            TrencherTexts.GUARDED,
            TrencherTexts.WIDE,
            TrencherTexts.INTERRUPTED)) {
      for (Buffering model : Buffering.values()) {
        int rejected =
            Mutants.confirmAccepted(
                RobustnessRuns.decide(model, text),
                RobustnessCertificate.class,
                random,
                150,
                mutant ->
                    assertThat(RobustnessBruteForce.violates(mutant.problem(), Set.of(), STEPS))
                        .isEqualTo(mutant.verdict() == Verdict.NOT_ROBUST));
        assertThat(rejected).isPositive();
      }
    }
  }

  @Test
  void acceptedFencesAreSmallest() {
    Random random = new Random(68);
    for (String text : List.of(TrencherTexts.STORE_BUFFERING, TrencherTexts.MESSAGE_PASSING)) {
      FencesCertificate valid = RobustnessRuns.repair(Buffering.PSO, text);
      assertThat(
              Mutants.confirmAccepted(
                  valid,
                  FencesCertificate.class,
                  random,
                  300,
                  mutant -> RobustnessDefinitionTest.assertSmallest(mutant, STEPS)))
          .isPositive();
    }
  }
}

package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.tests.support.Mutants;

/** Engine, checker and brute force on random tests. */
class LitmusDifferentialTest {

  private static void agree(String text, Model model) {
    LitmusCertificate certificate = LitmusRuns.solve(text, model);
    Checker.check(certificate);
    LitmusBruteForce.confirm(certificate.problem(), certificate.verdict());
  }

  @Property(tries = 200, maxDiscardRatio = 2, seed = "5", shrinking = ShrinkingMode.OFF)
  void armAgreesWithItsAxioms(@ForAll long seed) {
    agree(RandomLitmusTests.arm(seed), Model.ARMV8);
  }

  @Property(tries = 20, maxDiscardRatio = 2, seed = "6", shrinking = ShrinkingMode.OFF)
  void armUnderScAgreesWithInterleaving(@ForAll long seed) {
    agree(RandomLitmusTests.arm(seed), Model.SC);
  }

  @Property(tries = 60, maxDiscardRatio = 2, seed = "7", shrinking = ShrinkingMode.OFF)
  void x86AgreesWithStoreBuffers(@ForAll long seed, @ForAll @IntRange(max = 2) int model) {
    agree(RandomLitmusTests.x86(seed), List.of(Model.SC, Model.TSO, Model.PSO).get(model));
  }

  /** The checker is axiomatic and the engine operational, so each acceptance is an agreement. */
  @Test
  void theCheckerAcceptsTheEngineOnManyMore() {
    Set<AxiomRelation> edges = EnumSet.noneOf(AxiomRelation.class);
    for (int seed = 0; seed < Mutants.rounds(2000); seed++) {
      for (LitmusCertificate certificate :
          List.of(
              LitmusRuns.solve(RandomLitmusTests.arm(seed)),
              LitmusRuns.solve(RandomLitmusTests.x86(seed)))) {
        assertThat(Checker.check(certificate)).contains("exactly the listed final states");
        certificate.witness().cases().stream()
            .flatMap(List::stream)
            .forEach(leaf -> edges.addAll(leaf instanceof Cycle cycle ? cycle.edges() : List.of()));
      }
    }
    assertThat(edges).containsAll(EnumSet.complementOf(EnumSet.of(AxiomRelation.ADDR_ISB)));
  }
}

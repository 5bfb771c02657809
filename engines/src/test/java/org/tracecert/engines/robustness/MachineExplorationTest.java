package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.robustness.TrencherTexts.ALL_STEPS;

import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** The search of the plain machine, and the checker of its sets. */
class MachineExplorationTest {

  @Provide
  Arbitrary<String> loopFree() {
    return Arbitraries.randomValue(random -> TrencherTexts.random(random, false, true));
  }

  @Property(tries = 200, seed = "69")
  void withoutLoopsTheVerdictIsThatOfBruteForce(
      @ForAll("loopFree") String text, @ForAll Buffering model) {
    RobustnessProblem problem = RobustnessRuns.problem(model, text);
    assertExact(problem);
    assertThat(RobustnessRuns.decide(model, text).verdict())
        .isEqualTo(RobustnessRuns.explore(problem).verdict());
  }

  /** Cycles through each kind of reach, and one that closes in a section that never ends. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "write 1 0; read r 1; check r; read r 0; check == r 1 | write 2 0; write 1 1",
        "write 1 0; write 1 1 | write 2 1; write 2 0",
        "write 1 0; write 1 1 | read r 1; write 1 2 | read r 2; read r 0",
        "write 1 0; read r 1 | write 1 1; read r 2 | write 1 2; read r 0",
        "write 1 0; read r 1 | write 1 1; lock; read r 0; check r; unlock",
        "write 1 0; read r 1; write 1 2; check ! r; write 1 3 | write 1 1; read r 0; lock"
      })
  void cornersAgreeWithBruteForce(String threads) {
    for (Buffering model : Buffering.values()) {
      assertExact(
          RobustnessRuns.problem(model, TrencherTexts.straight(threads.split(" \\| ", -1))));
    }
  }

  @ParameterizedTest
  @EnumSource(Buffering.class)
  void whatNoNormalFormSettlesIsDecided(Buffering model) {
    RobustnessCertificate certificate = RobustnessRuns.decide(model, TrencherTexts.NO_NORMAL_FORM);
    assertThat(certificate.witness()).isInstanceOf(MachineStates.class);
    assertThat(Certificates.assertValid(certificate)).contains("is robust");
    assertThat(RobustnessBruteForce.violates(certificate.problem(), Set.of(), ALL_STEPS)).isFalse();
  }

  @Test
  void aLoopWithBoundedBuffersIsDecided() {
    String text = TrencherTexts.NO_NORMAL_FORM.replaceFirst("end", "transition q3 q0 mfence\nend");
    RobustnessCertificate certificate =
        RobustnessRuns.explore(RobustnessRuns.problem(Buffering.TSO, text));
    assertThat(Certificates.assertValid(certificate)).contains("is robust");
  }

  @Test
  void aBufferThatGrowsForEverMeetsTheStateLimit() {
    String text =
        TrencherTexts.NO_NORMAL_FORM + "thread more initial q transition q q write 1 9 end";
    RobustnessProblem problem = RobustnessRuns.problem(Buffering.TSO, text);
    assertThatThrownBy(() -> RobustnessEngine.decide(problem, new Budget(null, 50_000L)))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("50000 states");
  }

  @Test
  void fencesAreProvedByMachineStates() {
    FencesCertificate repair =
        RobustnessRuns.repair(Buffering.TSO, TrencherTexts.BUFFERING_BEFORE_NO_NORMAL_FORM);
    assertThat(repair.witness().explored()).isNotNull();
    assertThat(repair.verdict().fences()).hasSize(2);
    RobustnessDefinitionTest.assertSmallest(repair, ALL_STEPS);
  }

  @Test
  void acceptedMutantsAreTrue() {
    int rejected =
        Mutants.confirmAccepted(
            RobustnessSamples.explored(TrencherTexts.INTERRUPTED),
            RobustnessCertificate.class,
            new Random(71),
            200,
            mutant ->
                assertThat(RobustnessBruteForce.violates(mutant.problem(), Set.of(), 7)).isFalse());
    assertThat(rejected).isPositive();
  }

  private static void assertExact(RobustnessProblem problem) {
    RobustnessCertificate certificate = RobustnessRuns.explore(problem);
    Checker.check(certificate);
    assertThat(certificate.verdict() == Verdict.NOT_ROBUST)
        .isEqualTo(RobustnessBruteForce.violates(problem, Set.of(), ALL_STEPS));
  }
}

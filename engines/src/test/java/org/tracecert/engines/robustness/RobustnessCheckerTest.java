package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.Budget;
import org.tracecert.tests.support.Certificates;

/** The checker accepts honest certificates of every sort. */
class RobustnessCheckerTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private static RobustnessProblem random(int seed, boolean loops) {
    return RobustnessRuns.problem(
        Buffering.values()[seed % 2],
        TrencherTexts.random(new Random(seed * 7919L), loops, seed % 4 < 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRepair(int seed) {
    RobustnessProblem problem = random(seed, seed % 3 == 0);
    assertThat(Checker.check(RobustnessEngine.fences(problem, seed % 5 == 0, Budget.unlimited())))
        .contains("is robust");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSearchOfTheMachine(int seed) {
    assertThat(Checker.check(RobustnessRuns.explore(random(seed, false)))).contains("robust");
  }

  @Test
  void aCaseSplit() {
    assertThat(Checker.check(RobustnessRuns.repair(Buffering.TSO, TrencherTexts.TRIANGLE)))
        .contains("no fewer");
  }

  @Test
  void theDeepestExpressionThatIsRead() {
    String deep = TrencherTexts.straight("write 1 0; read r " + "! ".repeat(500) + "r");
    assertThat(Certificates.assertValid(RobustnessRuns.tso(deep))).contains("is robust");
  }
}

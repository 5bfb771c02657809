package org.tracecert.tests.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RobustnessEngine;

/** The checker accepts honest certificates of every sort. */
class CheckerTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private static RobustnessProblem random(int seed, boolean loops) {
    return Programs.problem(
        Buffering.values()[seed % 2],
        Programs.random(new Random(seed * 7919L), loops, seed % 4 < 2));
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
    assertThat(Checker.check(ExplorationTest.explore(random(seed, false)))).contains("robust");
  }

  @Test
  void aCaseSplit() {
    assertThat(Checker.check(Programs.repair(Buffering.TSO, Samples.TRIANGLE)))
        .contains("no fewer");
  }
}

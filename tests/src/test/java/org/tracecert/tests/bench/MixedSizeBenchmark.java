package org.tracecert.tests.bench;

import java.nio.file.Path;

/** Times {@code litmus} on all public mixed-size tests, with checking on and a heap of 2 GiB. */
public final class MixedSizeBenchmark {
  private static final int TESTS = 2456;

  private MixedSizeBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path suite =
        Path.of(System.getProperty("tracecert.shared", "../shared"), "data", "suites", "mixed");
    Bench.Run run = Bench.median(3, () -> Bench.tracecert("2g", "litmus", suite).expect(0));
    long answered = run.out().lines().filter(line -> line.startsWith("Observation ")).count();
    if (answered != TESTS) {
      throw new IllegalStateException(answered + " of " + TESTS + " tests were answered");
    }
    System.out.println(TESTS + " mixed-size tests (target 60 s): " + run);
  }
}

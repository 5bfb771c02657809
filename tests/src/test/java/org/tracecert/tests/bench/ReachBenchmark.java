package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tracecert.engines.reach.RandomReachPrograms;
import org.tracecert.engines.reach.RandomReachPrograms.Shape;

/**
 * Times {@code reach} on two recursive threads over 6 locks, with checking and within 2 GiB. The
 * arguments are the numbers of procedures per thread.
 */
public final class ReachBenchmark {
  private ReachBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    String[] sizes = arguments.length > 0 ? arguments : new String[] {"50", "100", "200", "400"};
    for (String size : sizes) {
      int procs = Integer.parseInt(size);
      Path file =
          Files.writeString(Bench.folder("reach").resolve(procs + ".locks"), program(procs));
      System.out.println(procs + " procedures per thread");
      measure("reachable", 1, file, "T0:l" + (procs - 1), "T1:l" + 2 * procs);
      measure("unreachable", 0, file, "T0:crossed", "T1:crossed");
      measure("all pairs", 0, file, "--all");
    }
  }

  /**
   * A random program. Each thread may also go to a state that lock sets alone do not tell from
   * reachable, so that {@code unreachable} takes the whole search.
   */
  private static String program(int procs) {
    String ending = "either { acq k%d; acq k%d; rel k%2$d; crossed: forever { skip } } or { }";
    return RandomReachPrograms.text(new Shape(6, procs, 12, true, false), procs)
        .replace("thread T0 {", "thread T0 { " + ending.formatted(0, 1))
        .replace("thread T1 {", "thread T1 { " + ending.formatted(1, 0));
  }

  private static void measure(String name, int exit, Path file, String... question)
      throws Exception {
    Object[] command = Stream.concat(Stream.of("reach", file), Stream.of(question)).toArray();
    Bench.Run run = Bench.median(3, () -> Bench.tracecert("2g", command).expect(exit));
    System.out.printf("  %-12s %s%n", name, run);
  }
}

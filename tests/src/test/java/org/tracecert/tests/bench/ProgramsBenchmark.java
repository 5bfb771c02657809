package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** Partial-order reduction on n threads that each write three private variables and one shared. */
public final class ProgramsBenchmark {

  private static final Pattern CONFIGURATIONS = Pattern.compile("\"configurations\":(\\d+)");

  /** A search counts as finished if it needs no more configurations than this. */
  private static final int MAX_STATES = 1_000_000;

  private ProgramsBenchmark() {}

  /** The arguments are models; without any, all three are measured. */
  public static void main(String[] arguments) throws Exception {
    for (String model : arguments.length > 0 ? List.of(arguments) : List.of("while", "sc", "tso")) {
      Bench.Run eight = Bench.median(3, () -> run(model, 8).expect(0));
      System.out.printf(
          "%s, 8 threads: %d configurations, %s%n", model, configurations(eight), eight);
      for (int threads = 4; ; threads++) {
        Bench.Run full = run(model, threads, "--no-por");
        if (full.exit() != 0) {
          full.expect(3);
          break;
        }
        long reduced = configurations(run(model, threads).expect(0));
        System.out.printf(
            "%s, %d threads: %d configurations; with --no-por %d, %d times as many, %s%n",
            model, threads, reduced, configurations(full), configurations(full) / reduced, full);
      }
    }
  }

  private static Bench.Run run(String model, int threads, String... more)
      throws IOException, InterruptedException {
    String text =
        IntStream.rangeClosed(1, threads)
            .mapToObj(i -> "[aN] := 1; [bN] := 2; [cN] := 3; [s] := N".replace("N", "" + i))
            .collect(Collectors.joining("\n|| "));
    Path program =
        Files.writeString(Bench.folder("programs").resolve("writers-" + threads + ".while"), text);
    Object[] command = {"run", program, "--model", model, "--json", "--max-states", MAX_STATES};
    return Bench.tracecert("2g", ArrayUtils.addAll(command, (Object[]) more));
  }

  private static long configurations(Bench.Run run) throws IOException {
    return Long.parseLong(
        CONFIGURATIONS.matcher(run.out()).results().findFirst().orElseThrow().group(1));
  }
}

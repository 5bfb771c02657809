package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Times {@code equiv} on long logs in a 2 GiB heap. {@code RAPID_CLASSPATH} names RAPID's classes.
 * The arguments choose among the shapes {@code 16}, {@code 1000}, {@code loner} and {@code
 * verbose}.
 */
public final class EquivalenceBenchmark {
  private static final int EVENTS = 10_000_000;
  private static final int RAPID_SECONDS = 90;
  private static final String HEAP = "2g";

  private EquivalenceBenchmark() {}

  public static void main(String[] shapes) throws Exception {
    Optional<String> rapid = Bench.peer("RAPID_CLASSPATH");
    String examples = "examples/equivalence/";
    System.out.println(
        "small question: "
            + Bench.median(
                7,
                () ->
                    Bench.tracecert(HEAP, "equiv", examples + "before.std", examples + "after.std")
                        .expect(0)));
    for (String shape :
        shapes.length == 0 ? List.of("16", "1000", "loner", "verbose") : List.of(shapes)) {
      System.out.println(
          shape.equals("loner")
              ? "16 threads, one moved from the start to the end"
              : shape.equals("verbose") ? "16 threads, with long names" : shape + " threads");
      Path[] tenth = generate(shape, EVENTS / 10);
      Path[] full = generate(shape, EVENTS);
      Bench.Run small =
          Bench.median(3, () -> Bench.tracecert(HEAP, "equiv", tenth[0], tenth[1]).expect(0));
      Bench.Run large =
          Bench.median(3, () -> Bench.tracecert(HEAP, "equiv", full[0], full[1]).expect(0));
      System.out.printf(
          "  1 million events: %s%n  10 million events: %s, %.1f times as long%n",
          small, large, large.seconds() / small.seconds());
      Bench.Run renamed =
          Bench.median(
              3, () -> Bench.tracecert(HEAP, "equiv", full[0], full[2], "--rename").expect(0));
      System.out.printf(
          "  with --rename: %s, %.1f times as long%n",
          renamed, renamed.seconds() / large.seconds());
      Path proof = Bench.folder("equivalence").resolve("proof.json");
      System.out.println(
          "  with --cert: "
              + Bench.tracecert(HEAP, "equiv", full[0], full[1], "--cert", proof).expect(0));
      System.out.println(
          "  check from disk, "
              + (Files.size(proof) >> 20)
              + " MiB: "
              + Bench.tracecert(HEAP, "check", proof).expect(0));
      Files.delete(proof);
      if (rapid.isPresent()) {
        compare(rapid.get(), Arrays.copyOf(full, 2), large.seconds());
      }
    }
  }

  /** A pass that is stopped makes the figure a lower bound. */
  private static void compare(String classpath, Path[] logs, double ours)
      throws IOException, InterruptedException {
    double seconds = 0;
    for (Path log : logs) {
      List<String> command =
          List.of("java", "-Xmx8g", "-cp", classpath, "HBEpoch", "-f", "std", "-p", log.toString());
      Bench.Run pass = Bench.run(command, Path.of("."), RAPID_SECONDS);
      seconds += pass.seconds();
      if (pass.exit() == Bench.TIMED_OUT) {
        System.out.printf(
            "  RAPID HBEpoch stopped after %.1f s, over %.1f times as long%n",
            seconds, seconds / ours);
        return;
      }
      pass.expect(0);
    }
    System.out.printf(
        "  RAPID HBEpoch on both: %.1f s, %.1f times as long%n", seconds, seconds / ours);
  }

  /** A run, an equivalent one, and that one with other names. */
  static Path[] generate(String shape, int events) throws IOException {
    Path folder = Bench.folder("equivalence");
    Path[] logs =
        Stream.of("left", "right", "renamed")
            .map(side -> folder.resolve(shape + "-" + events + "-" + side + ".std"))
            .toArray(Path[]::new);
    if (!Files.exists(logs[2])) {
      boolean loner = shape.equals("loner");
      boolean verbose = shape.equals("verbose");
      RandomRun run = new RandomRun(events, loner || verbose ? 16 : Integer.parseInt(shape), loner);
      int[] order = loner ? run.lonerLast() : run.reordered();
      run.write(logs[0], run.asRecorded(), 0, verbose);
      run.write(logs[1], order, 0, verbose);
      run.write(logs[2], order, 7, verbose);
    }
    return logs;
  }
}

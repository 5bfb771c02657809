package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;

/**
 * Times {@code litmus} on the public tests, with checking on and a heap of 1 GiB. With {@code
 * HERD7} set to herd7's path, it also times that on the same tests, in one process per core. That
 * takes minutes for AArch64, which {@code --quick} leaves out.
 */
public final class LitmusBenchmark {

  private static final Path TESTS =
      Path.of(System.getProperty("tracecert.shared", "../shared"), "data", "litmus");

  private LitmusBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Optional<String> herd = Bench.peer("HERD7");
    compare(List.of(arguments).contains("--quick") ? Optional.empty() : herd, 30, "aarch64");
    compare(herd, 5, "x86", "x86_64");
    for (Path test : tests("heavy")) {
      System.out.println(test.getFileName() + " (target 5 s): " + ours(1, List.of(test)));
    }
    System.out.println(
        "one small test (target 1 s): " + ours(5, List.of(Path.of("examples/litmus/MP.litmus"))));
    System.out.println("all tests: " + ours(1, List.of(TESTS)));
  }

  private static void compare(Optional<String> herd, int target, String... folders)
      throws Exception {
    Bench.Run ours = ours(3, Arrays.stream(folders).map(TESTS::resolve).toList());
    System.out.println(String.join(" and ", folders) + ": " + ours);
    if (herd.isPresent()) {
      double seconds = herdSeconds(herd.get(), tests(folders));
      System.out.printf(
          Locale.ROOT,
          "  herd7: %.1f s, %.1f times as long (target %d)%n",
          seconds,
          seconds / ours.seconds(),
          target);
    }
  }

  private static Bench.Run ours(int times, List<Path> tests) throws Exception {
    Object[] arguments = Stream.concat(Stream.of("litmus"), tests.stream()).toArray();
    return Bench.median(times, () -> Bench.tracecert("1g", arguments).expect(0));
  }

  /**
   * The tests are dealt out in turn, so that the processes have about equal work. Each skips a name
   * that it has seen, which can only help herd7.
   */
  private static double herdSeconds(String herd, List<Path> tests) throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    List<Callable<Bench.Run>> parts = new ArrayList<>();
    long expected = 0;
    for (int core = 0; core < cores; core++) {
      List<String> part = new ArrayList<>();
      for (int i = core; i < tests.size(); i += cores) {
        part.add(tests.get(i).toAbsolutePath().toString());
      }
      expected +=
          part.stream().map(file -> LitmusReader.name(Input.named(file))).distinct().count();
      Path list = Files.write(Bench.folder("litmus").resolve("@part" + core), part);
      parts.add(() -> Bench.run(List.of(herd, list.toString()), Path.of("."), 3600).expect(0));
    }
    ExecutorService processes = Executors.newFixedThreadPool(cores);
    try {
      double seconds = 0;
      long entries = 0;
      for (Future<Bench.Run> part : processes.invokeAll(parts)) {
        seconds = Math.max(seconds, part.get().seconds());
        entries += part.get().out().lines().filter(line -> line.startsWith("Observation ")).count();
      }
      if (entries != expected) {
        throw new IllegalStateException(
            "herd7 answered " + entries + " of " + expected + " tests in " + seconds + " s");
      }
      return seconds;
    } finally {
      processes.shutdown();
    }
  }

  private static List<Path> tests(String... folders) {
    return TestFile.expand(
            Arrays.stream(folders).map(name -> TESTS.resolve(name).toString()).toList())
        .stream()
        .map(test -> test.open().path().orElseThrow())
        .toList();
  }
}

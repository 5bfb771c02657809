package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;

/**
 * Times {@code litmus} on the public tests, with checking on. With {@code HERD7} set to herd7's
 * path, it also times that on the same tests, in one process per core. That takes minutes, so
 * {@code --quick} gives herd7 every 25th test and scales its time up. {@code HERDTOOLS7} and {@code
 * HERDTOOLS7_NEXT} name the checkouts with Arm's and Linux's models, and {@code TRACECERT_RELEASE}
 * the launcher of the release that answered with fixed models alone.
 */
public final class LitmusBenchmark {

  private static final Path DATA =
      Path.of(System.getProperty("tracecert.shared", "../shared"), "data");
  private static final int SAMPLE = 25;

  private final Optional<String> herd = Bench.peer("HERD7");
  private final boolean quick;

  private LitmusBenchmark(boolean quick) {
    this.quick = quick;
  }

  public static void main(String[] arguments) throws Exception {
    LitmusBenchmark benchmark = new LitmusBenchmark(List.of(arguments).contains("--quick"));
    againstRelease();
    benchmark.compare("RISC-V", 30, "1g", List.of(), tests("suites/riscv"));
    benchmark.compare("POWER", 15, "1g", List.of(), tests("suites/ppc"));
    for (String checkout : Bench.peer("HERDTOOLS7").stream().toList()) {
      List<String> model = List.of("-model", checkout + "/herd/libdir/aarch64.cat");
      benchmark.compare("AArch64 under Arm's file", 30, "1g", model, tests("litmus/aarch64"));
      Path small = Path.of("examples/litmus/MP.litmus");
      System.out.println("one test under Arm's file (target 1 s): " + ours(3, "1g", model, small));
    }
    for (String checkout : Bench.peer("HERDTOOLS7_NEXT").stream().toList()) {
      benchmark.linux(checkout + "/catalogue/linux");
    }
    for (String name : List.of("mcs", "spinlock", "increments")) {
      Path test = DATA.resolve("slow/" + name + ".litmus");
      System.out.println(name + " (targets 5, 10 and 20 s): " + ours(1, "2g", List.of(), test));
    }
    largeWitness();
  }

  /**
   * Three threads watch six writes. The 3.7 million executions make a tree that no such heap holds.
   */
  private static void largeWitness() throws Exception {
    StringBuilder text = new StringBuilder("X86 watchers\n{ }\nP0 | P1 | P2 | P3 ;\n");
    for (int row = 1; row <= 6; row++) {
      text.append("MOV [x],$").append(row);
      for (int reads : List.of(4, 4, 3)) {
        text.append(row <= reads ? " | MOV EAX,[x]" : " |");
      }
      text.append(" ;\n");
    }
    Path folder = Bench.folder("litmus");
    Path test = Files.writeString(folder.resolve("watchers.litmus"), text + "exists (1:EAX=3)\n");
    Path proof = folder.resolve("watchers.json");
    Bench.Run solving = Bench.tracecert("8m", "litmus", test, "--cert", proof).expect(0);
    System.out.printf(
        "a certificate of %d MB in a heap of 8 MiB: litmus %s; check %s%n",
        Files.size(proof) / 1_000_000, solving, Bench.tracecert("8m", "check", proof).expect(0));
  }

  private static void againstRelease() throws Exception {
    Path all = DATA.resolve("litmus");
    System.out.println(
        "all of litmus/ (target: twice the release): " + ours(3, "1g", List.of(), all));
    for (String release : Bench.peer("TRACECERT_RELEASE").stream().toList()) {
      List<String> command =
          List.of("env", "TRACECERT_OPTS=-Xmx1g", release, "litmus", all.toString());
      System.out.println(
          "  release: " + Bench.median(3, () -> Bench.run(command, Path.of("."), 600).expect(0)));
    }
  }

  /** Of the tests that herd7 is too slow for, the quick run takes the three with most text. */
  private void linux(String folder) throws Exception {
    List<String> options =
        List.of("-I", folder + "/cats", "-conf", folder + "/cfgs/linux-kernel.cfg");
    Path suite = DATA.resolve("suites/linux");
    List<Path> unlogged =
        Files.readAllLines(suite.resolve("unlogged.tsv")).stream()
            .map(line -> suite.resolve(line.substring(0, line.indexOf('\t'))))
            .filter(Files::exists)
            .sorted(Comparator.comparingLong(test -> -test.toFile().length()))
            .toList();
    List<Path> logged = new ArrayList<>(tests("suites/linux"));
    logged.removeAll(Set.copyOf(unlogged));
    // It stores outside every variable, and is refused.
    logged.remove(suite.resolve("dart/C-basic-02.litmus"));
    compare("Linux", 20, "2g", options, logged);
    double slowest = 0;
    for (Path test : quick ? unlogged.subList(0, 3) : unlogged) {
      slowest = Math.max(slowest, ours(1, "2g", options, test).seconds());
    }
    System.out.printf(Locale.ROOT, "  slowest unlogged test (target 5 s): %.1f s%n", slowest);
  }

  private void compare(String name, int target, String heap, List<String> options, List<Path> tests)
      throws Exception {
    Bench.Run ours = ours(quick ? 1 : 3, heap, options, list("all", tests));
    System.out.println(name + ", " + tests.size() + " tests: " + ours);
    if (herd.isPresent()) {
      int step = quick ? SAMPLE : 1;
      List<Path> sample =
          IntStream.range(0, tests.size() / step).mapToObj(i -> tests.get(i * step)).toList();
      double seconds = herdSeconds(herd.get(), options, sample) * step;
      System.out.printf(
          Locale.ROOT,
          "  herd7: %.1f s, %.1f times as long (target %d)%n",
          seconds,
          seconds / ours.seconds(),
          target);
    }
  }

  private static Bench.Run ours(int times, String heap, List<String> options, Path tests)
      throws Exception {
    Object[] arguments =
        Stream.of(List.of("litmus"), options, List.of(tests)).flatMap(List::stream).toArray();
    return Bench.median(times, () -> Bench.tracecert(heap, arguments).expect(0));
  }

  private static Path list(String name, List<Path> tests) throws Exception {
    List<String> lines = tests.stream().map(test -> test.toAbsolutePath().toString()).toList();
    return Files.write(Bench.folder("litmus").resolve("@" + name), lines);
  }

  /**
   * The tests are dealt out in turn, so that the processes have about equal work. Each skips a name
   * that it has seen, which can only help herd7.
   */
  private static double herdSeconds(String herd, List<String> options, List<Path> tests)
      throws Exception {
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
      List<String> command =
          Stream.of(List.of(herd), options, List.of(list.toString()))
              .flatMap(List::stream)
              .toList();
      parts.add(() -> Bench.run(command, Path.of("."), 3600).expect(0));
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
        // It gives no answer on a few public tests, which can only shorten its time.
        String count = "herd7 answered " + entries + " of " + expected + " tests";
        if (entries * 100 < expected * 99) {
          throw new IllegalStateException(count + " in " + seconds + " s");
        }
        System.out.println("  " + count);
      }
      return seconds;
    } finally {
      processes.shutdown();
    }
  }

  private static List<Path> tests(String folder) {
    return TestFile.expand(List.of(DATA.resolve(folder).toString())).stream()
        .map(test -> test.open().path().orElseThrow())
        .toList();
  }
}

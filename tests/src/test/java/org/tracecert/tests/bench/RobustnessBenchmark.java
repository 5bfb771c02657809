package org.tracecert.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tracecert.tests.bench.Bench.Run;

/**
 * Times the corpus, and mutual-exclusion algorithms of growing size beside Trencher, whose path is
 * in {@code TRENCHER}. Arguments such as {@code corpus}, {@code while} or {@code clh-4} choose what
 * to run.
 */
public final class RobustnessBenchmark {
  private static final Path CORPUS =
      Path.of(System.getProperty("tracecert.shared", "../shared"), "data", "robustness");
  private static final int PEER_SECONDS = Integer.getInteger("tracecert.peerSeconds", 300);
  private static final long PEER_KIB = 8L << 20;

  private RobustnessBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Predicate<String> chosen = name -> arguments.length == 0 || List.of(arguments).contains(name);
    if (chosen.test("corpus") && Files.isDirectory(CORPUS)) {
      corpus();
    }
    if (chosen.test("while")) {
      whileExamples();
    }
    Optional<String> trencher = Bench.peer("TRENCHER");
    for (int threads = 3; threads <= 5; threads++) {
      Map<String, String> programs =
          new TreeMap<>(
              Map.of(
                  "lamport1-" + threads,
                  Mutexes.lamportOne(threads),
                  "lamport2-" + threads,
                  Mutexes.lamportTwo(threads),
                  "clh-" + threads,
                  Mutexes.clh(threads)));
      for (Map.Entry<String, String> program : programs.entrySet()) {
        Path file =
            Files.writeString(
                Bench.folder("robustness").resolve(program.getKey() + ".txt"), program.getValue());
        if (chosen.test(program.getKey())) {
          Run ours = Bench.tracecert("2g", "robust", "--model", "tso", file);
          System.out.println(
              program.getKey()
                  + ": tracecert "
                  + ours
                  + ", "
                  + ours.out().lines().findFirst().orElse(""));
          if (trencher.isPresent()) {
            System.out.println(program.getKey() + ": Trencher " + trencher(trencher.get(), file));
          }
        }
      }
    }
  }

  private static void corpus() throws Exception {
    List<Path> programs =
        Files.readAllLines(CORPUS.resolve("expected.tsv")).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row[1].endsWith("robust"))
            .map(row -> CORPUS.resolve(row[0]))
            .toList();
    for (String model : List.of("tso", "pso")) {
      Object[] command =
          Stream.concat(Stream.of("robust", "--model", model), programs.stream()).toArray();
      Run run = Bench.median(3, () -> Bench.tracecert("2g", command).expect(1));
      System.out.println(programs.size() + " programs under " + model + ": " + run);
    }
  }

  private static void whileExamples() throws Exception {
    for (String name : List.of("peterson", "seqlock", "chase-lev")) {
      Path file = Path.of("examples", "robustness", name + ".while").toAbsolutePath();
      for (String method : List.of("two-heads", "three-heads")) {
        Run run =
            Bench.tracecert("2g", "robust", "--model", "pso", "--fences", "--method", method, file);
        System.out.println(name + ", fences under pso by " + method + ": " + run.expect(1));
      }
    }
  }

  /** Its search is recursive, and overflows a stack of the usual size. */
  private static String trencher(String path, Path file) throws Exception {
    List<String> command =
        List.of(
            "sh",
            "-c",
            "ulimit -s unlimited; ulimit -v " + PEER_KIB + "; exec \"$0\" -r \"$1\"",
            path,
            file.toString());
    Run run = Bench.run(command, Path.of("."), PEER_SECONDS);
    return run
        + ", "
        + (run.exit() == Bench.TIMED_OUT
            ? "stopped"
            : "exit " + run.exit() + ", " + run.out().strip());
  }
}

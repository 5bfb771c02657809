package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.engines.Budget;
import org.tracecert.engines.live.LiveEngine;
import org.tracecert.engines.live.PhilosopherRings;
import org.tracecert.engines.live.RandomLivePrograms;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksReader;
import org.tracecert.tests.bench.Bench.Run;

/**
 * Measures {@code live}. With {@code SPIN} set to that program's path, it also times SPIN on fixed
 * rings and compares verdicts with it. Arguments choose among ring, bank, growth, spin and
 * agreement.
 */
public final class LiveBenchmark {
  private static final int SPIN_SECONDS = 60;
  private static final int SAMPLE = 15;

  private final Path folder;

  private LiveBenchmark() throws IOException {
    folder = Bench.folder("live");
  }

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        arguments.length > 0
            ? List.of(arguments)
            : List.of("ring", "bank", "growth", "spin", "agreement");
    LiveBenchmark benchmark = new LiveBenchmark();
    for (String part : parts) {
      switch (part) {
        case "ring" -> benchmark.ring();
        case "bank" -> benchmark.bank();
        case "growth" -> benchmark.growth();
        case "spin" -> benchmark.fixedRings(Bench.peer("SPIN"));
        case "agreement" -> benchmark.agreement(Bench.peer("SPIN"));
        default -> throw new IllegalArgumentException("no part is named " + part);
      }
    }
  }

  private void ring() throws Exception {
    List<String> objectives =
        List.of(
            "deadlock",
            "blocked",
            "blocked --finite",
            "starves:phil:eat",
            "starves:phil:eat --finite");
    for (String ring : List.of("ring", "ring-turned")) {
      for (String objective : objectives) {
        boolean none =
            ring.equals("ring-turned")
                && (objective.equals("deadlock") || objective.endsWith("finite"));
        Path file = Path.of("examples", "live", ring + ".locks");
        System.out.println(
            ring
                + ", "
                + objective
                + ": "
                + Bench.median(3, () -> live(file, objective).expect(none ? 0 : 1)));
      }
    }
  }

  /** Transfers lock the accounts in a ring, behind one gate. */
  private void bank() throws Exception {
    for (int accounts : List.of(4, 10, 100)) {
      StringBuilder locks = new StringBuilder("lock gate");
      StringBuilder transfers = new StringBuilder("either { skip }");
      for (int account = 0; account < accounts; account++) {
        locks.append(", a").append(account);
        transfers.append(
            " or { call transfer(a%d, a%d) }".formatted(account, (account + 1) % accounts));
      }
      String text =
          """
          %s
          proc transfer(x, y) { sync gate { sync x { sync y { skip } } } }
          process main() { loop { spawn teller() } }
          process teller() { forever { %s } }
          """;
      Path file = Files.writeString(folder.resolve("bank.locks"), text.formatted(locks, transfers));
      System.out.println(
          accounts
              + " accounts, blocked: "
              + Bench.median(3, () -> live(file, "blocked").expect(0)));
    }
  }

  private void growth() throws Exception {
    for (int kinds : List.of(5, 50, 500, 5000)) {
      Path file =
          Files.writeString(folder.resolve("kinds.locks"), PhilosopherRings.definitions(kinds));
      for (String objective : List.of("deadlock", "blocked --finite")) {
        System.out.println(
            (2 * kinds + 2)
                + " definitions, "
                + objective
                + ": "
                + live(file, objective).expect(0));
      }
    }
  }

  private void fixedRings(Optional<String> spin) throws Exception {
    for (int size : List.of(5, 10, 14)) {
      String text = PhilosopherRings.threads(size, true);
      Path file = Files.writeString(folder.resolve("fixed.locks"), text);
      System.out.println(
          "turned ring of " + size + ", deadlock: " + live(file, "deadlock").expect(0));
      if (spin.isPresent()) {
        double build = build(spin.get(), Promela.deadlock(parse(text)), "-O2", "-DSAFETY");
        // Tables of about the size needed, since allocating them takes time too.
        String depth = "-m" + (size <= 10 ? 1_000_000 : 20_000_000);
        Run search =
            Bench.run(List.of("./pan", depth, size <= 10 ? "-w22" : "-w26"), folder, SPIN_SECONDS);
        String outcome =
            search.exit() == Bench.TIMED_OUT ? "stopped at the time cap" : outcome(search.out());
        System.out.printf(
            Locale.ROOT, "  SPIN: build %.2f s, search %s: %s%n", build, search, outcome);
      }
    }
  }

  private void agreement(Optional<String> spin) throws Exception {
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = 0; spin.isPresent() && seed < SAMPLE; seed++) {
      String text = RandomLivePrograms.threads(seed * 7919L);
      LockProgram program = parse(text);
      for (Objective objective :
          List.of(
              new Objective.Deadlock(),
              new Objective.Blocked("p0"),
              new Objective.Starves("p0", "l0"))) {
        boolean safety = objective instanceof Objective.Deadlock;
        build(
            spin.get(),
            safety ? Promela.deadlock(program) : Promela.liveness(program, objective),
            "-O0",
            "-DNOREDUCE");
        String theirs =
            outcome(
                Bench.run(
                        List.of("./pan", safety ? "-n" : "-a", "-m100000", "-w18"),
                        folder,
                        SPIN_SECONDS)
                    .out());
        LiveCertificate ours =
            LiveEngine.solve(new LiveProblem(program, objective, false), Budget.unlimited());
        Checker.check(ours);
        if (!theirs.equalsIgnoreCase(ours.verdict().name())) {
          throw new IllegalStateException(
              "SPIN says " + theirs + " for " + objective + " of\n" + text);
        }
        counts.merge(objective.getClass().getSimpleName() + " " + theirs, 1, Integer::sum);
      }
    }
    System.out.println("verdicts that SPIN shares: " + counts);
  }

  /** Makes SPIN's verifier with a cap of 4 GiB, and returns the seconds that it took. */
  private double build(String spin, String model, String... flags)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("model.pml"), model);
    List<String> compile =
        new ArrayList<>(List.of("cc", "-w", "-DMEMLIM=4096", "-o", "pan", "pan.c"));
    compile.addAll(List.of(flags));
    return Bench.run(List.of(spin, "-a", "model.pml"), folder, SPIN_SECONDS).expect(0).seconds()
        + Bench.run(compile, folder, SPIN_SECONDS).expect(0).seconds();
  }

  private static String outcome(String report) {
    if (report.contains("errors: 1")) {
      return "found";
    }
    if (report.contains("reached -DMEMLIM")) {
      return "stopped at the memory cap";
    }
    boolean partial = report.contains("Search not completed") || report.contains("depth too small");
    return report.contains("errors: 0") && !partial ? "none" : "incomplete";
  }

  private static LockProgram parse(String text) {
    return LocksReader.read(Input.ofText("generated", text)).program();
  }

  private static Run live(Path file, String objective) throws IOException, InterruptedException {
    return Bench.tracecert(
        "2g",
        Stream.concat(Stream.of("live", file, "--find"), Stream.of(objective.split(" ", -1)))
            .toArray());
  }
}

package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Times {@code check} with each judge, once its library is in the cache, and Agda on a fresh
 * export. The arguments choose among the parts {@code lean}, {@code agda}, {@code z3} and {@code
 * export}. Each takes a minute or more, nearly all of it in the judge.
 */
public final class JudgesBenchmark {
  private static final String HEAP = "2g";
  private static final int MILLION = 1_000_000;

  private JudgesBenchmark() {}

  public static void main(String[] parts) throws Exception {
    for (String part :
        parts.length == 0 ? List.of("lean", "agda", "z3", "export") : List.of(parts)) {
      switch (part) {
        case "lean" -> lean();
        case "agda" -> agda();
        case "z3" -> z3();
        case "export" -> export();
        default -> throw new IllegalArgumentException("there is no part " + part);
      }
    }
  }

  private static void lean() throws Exception {
    checked("--lean", equivalence(10));
    report("check --lean, 30 events, by the kernel", checked("--lean", equivalence(30)));
    report("check --lean, a million events (target 60 s)", checked("--lean", equivalence(MILLION)));
    Optional<Path> jigsaw = recorded("jigsaw.data", "equivalent", ".std.gz");
    if (jigsaw.isPresent()) {
      report("check --lean, jigsaw", checked("--lean", jigsaw.get()));
    }
  }

  private static void agda() throws Exception {
    Path litmus = Bench.folder("judges").resolve("litmus.json");
    Bench.tracecert(HEAP, "litmus", "examples/litmus/MP+release+addr.litmus", "--cert", litmus)
        .expect(0);
    checked("--agda", litmus);
    report("check --agda, a small litmus test (target 30 s)", checked("--agda", litmus));
    checked("--agda", equivalence(10_000));
    report(
        "check --agda, a million events (target 90 s and 4 GiB)",
        checked("--agda", equivalence(MILLION)));
    Optional<Path> jigsaw = recorded("jigsaw.data", "equivalent", ".std.gz");
    if (jigsaw.isPresent()) {
      report("check --agda, jigsaw (target 20 s)", checked("--agda", jigsaw.get()));
    }
  }

  private static void z3() throws Exception {
    Path generated = equivalence(10_000);
    report("Z3, 10000 events", Bench.median(3, () -> checked("--smt", generated)));
    for (String partner : List.of("equivalent", "different")) {
      Optional<Path> proof = recorded("Dbcp1.data", partner, ".std");
      if (proof.isPresent()) {
        report("Z3, Dbcp1, " + partner, Bench.median(3, () -> checked("--smt", proof.get())));
      }
    }
  }

  private static void export() throws Exception {
    for (int events : new int[] {100, 10_000, 40_000}) {
      Path fresh = Files.createTempDirectory(Bench.folder("judges"), "claim");
      Bench.tracecert(HEAP, "export", equivalence(events), "--to", "agda", "--out", fresh)
          .expect(0);
      report(
          "agda Claim.agda, " + events + " events",
          Bench.run(List.of("agda", "Claim.agda"), fresh, 600).expect(0));
    }
  }

  private static Path equivalence(int events) throws IOException, InterruptedException {
    Path folder = Bench.folder("judges");
    RandomRun run = new RandomRun(events, 16, false);
    Path left = folder.resolve("left.std");
    Path right = folder.resolve("right.std");
    Path proof = folder.resolve("proof.json");
    run.write(left, run.asRecorded());
    run.write(right, run.reordered());
    Bench.tracecert(HEAP, "equiv", left, right, "--cert", proof).expect(0);
    return proof;
  }

  /**
   * The certificate for a log of the shared data and one of its partners, if that data is there.
   */
  private static Optional<Path> recorded(String log, String partner, String ending)
      throws IOException, InterruptedException {
    Path traces = Path.of(System.getProperty("tracecert.shared", "../shared"), "data", "traces");
    if (!Files.isDirectory(traces)) {
      System.out.println(traces + " is absent, so " + log + " is left out");
      return Optional.empty();
    }
    Path proof = Bench.folder("judges").resolve(log + ".json");
    Path right = traces.resolve(partner).resolve(log + ending);
    Bench.tracecert(HEAP, "equiv", traces.resolve(log), right, "--cert", proof)
        .expect(partner.equals("equivalent") ? 0 : 1);
    return Optional.of(proof);
  }

  private static Bench.Run checked(String judge, Path proof) throws Exception {
    return Bench.tracecert(HEAP, "check", judge, proof).expect(0);
  }

  private static void report(String what, Bench.Run run) {
    System.out.println(what + ": " + run);
  }
}

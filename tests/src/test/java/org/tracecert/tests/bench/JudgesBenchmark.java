package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Times Agda on exported equivalences, library included, and {@code check} with each judge. The
 * arguments are the numbers of events for Agda.
 */
public final class JudgesBenchmark {
  private static final String HEAP = "2g";

  private JudgesBenchmark() {}

  public static void main(String[] sizes) throws Exception {
    for (String size : sizes.length == 0 ? List.of("100", "10000", "40000") : List.of(sizes)) {
      System.out.println("Agda, " + size + " events: " + agda(equivalence(Integer.parseInt(size))));
    }
    Path litmus = Bench.folder("judges").resolve("litmus.json");
    Bench.tracecert(HEAP, "litmus", "examples/litmus/MP+release+addr.litmus", "--cert", litmus)
        .expect(0);
    System.out.println("check --agda, a small litmus test: " + checkedByAgda(litmus, 2));
    checkedByAgda(equivalence(10_000), 1);
    System.out.println("check --agda, 1000000 events: " + checkedByAgda(equivalence(1_000_000), 1));
    System.out.println("Z3, 10000 events: " + z3(equivalence(10_000)));
    Path traces = Path.of(System.getProperty("tracecert.shared", "../shared"), "data", "traces");
    if (!Files.isDirectory(traces)) {
      System.out.println(traces + " is absent, so Dbcp1 is left out");
      return;
    }
    Path jigsaw = Bench.folder("judges").resolve("jigsaw.json");
    Path partnerOfJigsaw = traces.resolve("equivalent/jigsaw.data.std.gz");
    Bench.tracecert(HEAP, "equiv", traces.resolve("jigsaw.data"), partnerOfJigsaw, "--cert", jigsaw)
        .expect(0);
    System.out.println("check --agda, jigsaw: " + checkedByAgda(jigsaw, 2));
    for (String partner : List.of("equivalent", "different")) {
      Path proof = Bench.folder("judges").resolve("Dbcp1.json");
      Path right = traces.resolve(partner).resolve("Dbcp1.data.std");
      Bench.tracecert(HEAP, "equiv", traces.resolve("Dbcp1.data"), right, "--cert", proof)
          .expect(partner.equals("equivalent") ? 0 : 1);
      System.out.println("Z3, Dbcp1, " + partner + ": " + z3(proof));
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

  private static Bench.Run agda(Path proof) throws IOException, InterruptedException {
    Path fresh = Files.createTempDirectory(Bench.folder("judges"), "claim");
    Bench.tracecert(HEAP, "export", proof, "--to", "agda", "--out", fresh).expect(0);
    return Bench.run(List.of("agda", "Claim.agda"), fresh, 600).expect(0);
  }

  /** The last of so many runs. The first fills the cache. */
  private static Bench.Run checkedByAgda(Path proof, int runs) throws Exception {
    Bench.Run run = Bench.tracecert(HEAP, "check", "--agda", proof).expect(0);
    return runs == 1 ? run : checkedByAgda(proof, runs - 1);
  }

  private static Bench.Run z3(Path proof) throws Exception {
    return Bench.median(3, () -> Bench.tracecert(HEAP, "check", "--smt", proof).expect(0));
  }
}

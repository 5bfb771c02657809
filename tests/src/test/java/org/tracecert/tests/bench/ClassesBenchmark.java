package org.tracecert.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Times {@code classes} on many runs of 2,000 events, in a 2 GiB heap. The arguments are numbers of
 * runs.
 */
public final class ClassesBenchmark {
  private static final int EVENTS = 2_000;
  private static final int THREADS = 8;
  private static final int FEW_CLASSES = 9;
  private static final RandomRun.Program PROGRAM = new RandomRun.Program(500, 300);
  private static final String HEAP = "2g";

  private ClassesBenchmark() {}

  public static void main(String[] counts) throws Exception {
    for (String count : counts.length == 0 ? List.of("500", "1000", "10000") : List.of(counts)) {
      int runs = Integer.parseInt(count);
      for (int classes : new int[] {FEW_CLASSES, runs}) {
        for (boolean rename : new boolean[] {false, true}) {
          Path folder = generate(runs, classes, rename);
          Bench.Run run =
              (rename
                      ? Bench.tracecert(HEAP, "classes", folder, "--rename")
                      : Bench.tracecert(HEAP, "classes", folder))
                  .expect(0);
          if (!run.out().contains(runs + " executions fall into " + classes + " classes")) {
            throw new IllegalStateException(run.out());
          }
          System.out.printf(
              "%d runs in %d classes%s: %s%n", runs, classes, rename ? ", with --rename" : "", run);
        }
      }
    }
  }

  /**
   * Each run is a random reordering of its class's execution, with names as long as a recorder's.
   */
  static Path generate(int runs, int classes, boolean rename) throws IOException {
    Path folder = Bench.folder("classes/" + runs + "-" + classes + (rename ? "-renamed" : ""));
    if (!Files.exists(folder.resolve("run" + (runs - 1) + ".std"))) {
      for (int number = 0; number < classes; number++) {
        RandomRun execution = new RandomRun(EVENTS, THREADS, false, PROGRAM, number);
        for (int run = number; run < runs; run += classes) {
          execution.write(
              folder.resolve("run" + run + ".std"), execution.reordered(), rename ? run : 0, true);
        }
      }
    }
    return folder;
  }
}

package org.tracecert.certificates.judges;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The classes of a certificate, as the judges need them. */
public final class Partitions {
  private Partitions() {}

  /** Classes state no claim unless each run is in just one, and has its moves. */
  public static void require(int[][] classes, int runs, int rewrites) {
    int[] listed = Arrays.stream(classes).flatMapToInt(Arrays::stream).sorted().toArray();
    Unstatable.unless(
        runs > 0
            && rewrites == runs
            && Arrays.stream(classes).allMatch(members -> members.length > 0)
            && Arrays.equals(listed, IntStream.range(0, runs).toArray()),
        "the classes are no partition of the runs, or a run has no moves");
  }
}

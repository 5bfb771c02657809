package org.tracecert.cli.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.schedules.IndexPoset;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;

/** The holes and matrices of each branch, as the paper writes them. */
final class MatrixListing {
  private MatrixListing() {}

  /** The components are found without the engine's count, and have to agree with it. */
  static List<String> lines(SchedulesCertificate certificate, Budget budget) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    List<Branch> branches = ((Runs.Classes) certificate.witness().runs()).branches();
    List<String> lines = new ArrayList<>();
    for (int b = 0; b < branches.size(); b++) {
      int[][] paths = branches.get(b).paths();
      IndexPoset poset = IndexPoset.of(flow, paths, budget);
      int[] components = IndexPoset.components(poset.maximal(), budget);
      int[] roots = Arrays.stream(components).distinct().toArray();
      if (!Representatives.count(branches.get(b)).equals(BigInteger.valueOf(roots.length))) {
        throw new IllegalStateException(
            "the matrices have " + roots.length + " components, which is not the count");
      }
      if (branches.size() > 1) {
        lines.add("branch " + (b + 1) + ":");
      }
      poset.holes().forEach(hole -> lines.add("hole: " + box(hole, paths)));
      poset.dead().forEach(matrix -> lines.add("dead: " + text(matrix, paths.length)));
      for (int m = 0; m < components.length; m++) {
        lines.add(
            "maximal alive: "
                + text(poset.maximal().get(m), paths.length)
                + " in component "
                + (1 + Arrays.binarySearch(roots, components[m])));
      }
    }
    return lines;
  }

  private static String box(Hole hole, int[][] paths) {
    return IntStream.range(0, paths.length)
        .mapToObj(
            j ->
                hole.enter()[j] == 0
                    ? "any"
                    : "]"
                        + hole.enter()[j]
                        + ","
                        + (hole.leave()[j] > paths[j].length ? "end]" : hole.leave()[j] + "["))
        .collect(Collectors.joining(" x "));
  }

  /** Row by row, with thread 0 on the left. */
  static String text(int[] rows, int threads) {
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                IntStream.range(0, threads)
                    .mapToObj(j -> String.valueOf(row >> j & 1))
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(" ", "[", "]"));
  }
}

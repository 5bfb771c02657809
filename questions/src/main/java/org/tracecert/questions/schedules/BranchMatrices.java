package org.tracecert.questions.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.schedules.IndexPoset;
import org.tracecert.engines.schedules.PvControlFlow;

/**
 * The holes and matrices of one branch, as the paper writes them.
 *
 * @param dead the dead matrices that the search met
 * @param alive the maximal alive matrices
 */
public record BranchMatrices(List<String> holes, List<String> dead, List<Alive> alive) {
  private static final int MAX_BRANCHES = 100_000;

  /** A maximal alive matrix, and its connected component, counted from 1. */
  public record Alive(String matrix, int component) {}

  /**
   * For each branch of a program without loops, forks or signals. The components are found without
   * the engine's count, and have to agree with it.
   */
  static List<BranchMatrices> of(SchedulesCertificate certificate, Budget budget) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    List<int[][]> branches = flow.branches(MAX_BRANCHES + 1);
    if (branches.size() > MAX_BRANCHES) {
      throw new LimitReached(
          "--matrices takes at most " + MAX_BRANCHES + " ways through the choices");
    }
    List<BranchMatrices> all = branches.stream().map(paths -> of(flow, paths, budget)).toList();
    long components =
        all.stream()
            .mapToLong(branch -> branch.alive.stream().map(Alive::component).distinct().count())
            .sum();
    if (!BigInteger.valueOf(components).equals(certificate.verdict().classes())) {
      throw new IllegalStateException(
          "the matrices have " + components + " components, which is not the count");
    }
    return all;
  }

  private static BranchMatrices of(PvControlFlow flow, int[][] paths, Budget budget) {
    IndexPoset poset = IndexPoset.of(flow, paths, budget);
    int[] components = IndexPoset.components(poset.maximal(), budget);
    int[] roots = Arrays.stream(components).distinct().toArray();
    List<Alive> alive = new ArrayList<>();
    for (int m = 0; m < components.length; m++) {
      String matrix = text(poset.maximal().get(m), paths.length);
      alive.add(new Alive(matrix, 1 + Arrays.binarySearch(roots, components[m])));
    }
    return new BranchMatrices(
        poset.holes().stream().map(hole -> box(hole, paths)).toList(),
        poset.dead().stream().map(matrix -> text(matrix, paths.length)).toList(),
        List.copyOf(alive));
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
  public static String text(int[] rows, int threads) {
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                IntStream.range(0, threads)
                    .mapToObj(j -> String.valueOf(row >> j & 1))
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(" ", "[", "]"));
  }
}

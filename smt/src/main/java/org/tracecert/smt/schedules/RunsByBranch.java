package org.tracecert.smt.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Stage;

/** Sorts whole runs into the ways through a program's choices, each of which is one stage. */
final class RunsByBranch {
  private static final int MAX_BRANCHES = 10_000;

  private RunsByBranch() {}

  static List<Branch> of(UnrolledPvProgram program, List<int[]> runs) {
    Map<List<List<Integer>>, List<int[]>> sorted = new LinkedHashMap<>();
    everyBranch(program).forEach(paths -> sorted.put(paths, new ArrayList<>()));
    for (int[] run : runs) {
      List<List<Integer>> paths =
          IntStream.range(0, program.paths.size())
              .mapToObj(
                  thread ->
                      Arrays.stream(run)
                          .filter(a -> program.actions.get(a).thread() == thread)
                          .boxed()
                          .toList())
              .toList();
      List<int[]> own = sorted.get(paths);
      if (own == null) {
        throw new Unstatable("a representative is no path through the threads");
      }
      own.add(steps(program, Arrays.stream(run)));
    }
    return sorted.entrySet().stream()
        .map(entry -> branch(program, entry.getKey(), entry.getValue()))
        .toList();
  }

  private static List<List<List<Integer>>> everyBranch(UnrolledPvProgram program) {
    List<List<List<Integer>>> branches = List.of(List.of());
    for (Set<List<Integer>> paths : program.paths) {
      NoOpinion.requireAtMost(
          (long) branches.size() * paths.size(), MAX_BRANCHES, "Z3", "ways through the choices");
      branches =
          branches.stream()
              .flatMap(
                  branch ->
                      paths.stream()
                          .map(path -> Stream.concat(branch.stream(), Stream.of(path)).toList()))
              .toList();
    }
    return branches;
  }

  private static Branch branch(
      UnrolledPvProgram program, List<List<Integer>> chosen, List<int[]> runs) {
    int[][] paths =
        chosen.stream()
            .map(path -> path.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    int[] steps = steps(program, Arrays.stream(paths).flatMapToInt(Arrays::stream));
    return new Branch(paths, List.of(new Stage(steps, new int[0], runs.toArray(int[][]::new))));
  }

  private static int[] steps(UnrolledPvProgram program, IntStream actions) {
    return actions.filter(action -> program.actions.get(action).takes()).toArray();
  }
}

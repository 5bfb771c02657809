package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.SchedulesCertificate;

/** Every run of a small program without loops, written out, and the swaps between them. */
final class PvInterleavings {
  private final SchedulesReference program;

  /** For each thread and each beginning of a path, the endings. */
  private final List<Map<List<Integer>, Set<List<Integer>>>> endings = new ArrayList<>();

  private final Set<List<Integer>> complete = new HashSet<>();
  private final Set<Object> deadlocks = new HashSet<>();

  PvInterleavings(SchedulesReference program) {
    this.program = program;
    for (Set<List<Integer>> paths : program.paths()) {
      Map<List<Integer>, Set<List<Integer>>> map = new HashMap<>();
      for (List<Integer> path : paths) {
        for (int i = 0; i <= path.size(); i++) {
          map.computeIfAbsent(path.subList(0, i), unused -> new HashSet<>())
              .add(path.subList(i, path.size()));
        }
      }
      endings.add(map);
    }
    extend(List.of());
  }

  /** A position is what each thread can still do, and the units of the signals. */
  private Object place(List<Integer> run) {
    return List.of(position(run), program.units(run));
  }

  private List<Set<List<Integer>>> position(List<Integer> run) {
    return IntStream.range(0, endings.size())
        .mapToObj(
            t ->
                Objects.requireNonNull(
                    endings
                        .get(t)
                        .get(run.stream().filter(a -> program.threadOf(a) == t).toList())))
        .toList();
  }

  private void extend(List<Integer> run) {
    List<Set<List<Integer>>> position = position(run);
    List<List<Integer>> longer =
        position.stream()
            .flatMap(Set::stream)
            .flatMap(ending -> ending.stream().limit(1))
            .distinct()
            .map(action -> Stream.concat(run.stream(), Stream.of(action)).toList())
            .filter(next -> program.fits(next.stream().mapToInt(Integer::intValue)))
            .toList();
    if (position.stream().allMatch(rest -> rest.contains(List.<Integer>of()))) {
      complete.add(run);
    } else if (longer.isEmpty()) {
      deadlocks.add(place(run));
    }
    longer.forEach(this::extend);
  }

  void confirm(SchedulesCertificate certificate) {
    UnionFind<List<Integer>> classes = new UnionFind<>(complete);
    for (List<Integer> run : complete) {
      for (int i = 1; i < run.size(); i++) {
        List<Integer> swapped = new ArrayList<>(run);
        Collections.swap(swapped, i - 1, i);
        if (complete.contains(swapped)) {
          classes.union(run, swapped);
        }
      }
    }
    int count = complete.isEmpty() ? 0 : classes.numberOfSets();
    assertThat(certificate.verdict().classes()).isEqualTo(count);
    assertThat(
            lists(Representatives.of(certificate).all().toArray(int[][]::new)).map(classes::find))
        .doesNotHaveDuplicates()
        .hasSize(count);
    if (certificate.verdict().deadlocks() != null) {
      int[][] runs =
          certificate.witness().deadlocks() instanceof DeadlockProof.Explored proof
              ? proof.runs()
              : new int[0][];
      assertThat(lists(runs).map(this::place)).containsExactlyInAnyOrderElementsOf(deadlocks);
    }
  }

  private static Stream<List<Integer>> lists(int[][] runs) {
    return Arrays.stream(runs).map(run -> Arrays.stream(run).boxed().toList());
  }
}

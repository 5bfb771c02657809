package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;

/** A plain reading of the definitions, which visits every position. */
final class SchedulesReference {
  private static final int END = -1;

  private final SchedulesProblem problem;

  /** Each action as thread, resource and units taken. */
  private final List<int[]> actions = new ArrayList<>();

  /** The paths of each thread. A loop goes round up to twice, which shows all that may follow. */
  private final List<Set<List<Integer>>> paths = new ArrayList<>();

  /** The innermost loop around each action that is in one. */
  private final Map<Integer, PvTerm> loops = new HashMap<>();

  private final Set<PvTerm> posting = Collections.newSetFromMap(new IdentityHashMap<>());

  SchedulesReference(SchedulesProblem problem) {
    this.problem = problem;
    problem.threads().forEach(thread -> paths.add(paths(thread)));
  }

  /** Asserts the count, the representatives and the deadlocks. */
  static void confirm(SchedulesCertificate certificate) {
    SchedulesReference reference = new SchedulesReference(certificate.problem());
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    if (!flow.loops() && flow.forks()) {
      new PvInterleavings(reference).confirm(certificate);
      return;
    }
    if (!flow.loops()) {
      assertThat(certificate.verdict().classes()).isEqualTo(reference.count(List.of()));
      assertThat(reference.classesOf(Representatives.of(certificate).all()))
          .isEqualTo(reference.count(List.of()));
    }
    int[][] deadlocks = certificate.verdict().deadlocks();
    if (deadlocks != null) {
      assertThat(Arrays.stream(deadlocks).map(position -> Arrays.stream(position).boxed().toList()))
          .containsExactlyInAnyOrderElementsOf(reference.deadlocks());
    }
  }

  /** The number of classes that these complete runs are in, which must all differ. */
  private long classesOf(Stream<int[]> runs) {
    Map<String, PositionGrid> grids = new HashMap<>();
    Set<String> classes = new HashSet<>();
    runs.forEach(
        run -> {
          int[][] own = new int[paths.size()][];
          Arrays.setAll(own, t -> Arrays.stream(run).filter(a -> threadOf(a) == t).toArray());
          String branch = Arrays.deepToString(own);
          PositionGrid grid = grids.computeIfAbsent(branch, unused -> new PositionGrid(this, own));
          assertThat(classes.add(branch + grid.classOf(run))).isTrue();
        });
    return classes.size();
  }

  /** The free units of each signal after a run. */
  List<Integer> units(List<Integer> run) {
    return IntStream.range(0, problem.resources().size())
        .filter(r -> problem.resources().get(r).isSignal())
        .mapToObj(
            r ->
                problem.resources().get(r).capacity()
                    - run.stream()
                        .map(actions::get)
                        .filter(a -> a[1] == r)
                        .mapToInt(a -> a[2])
                        .sum())
        .toList();
  }

  private List<Integer> withUnits(List<Integer> points, List<Integer> run) {
    return Stream.concat(points.stream(), units(run).stream()).toList();
  }

  private Set<List<Integer>> paths(PvTerm term) {
    Set<List<Integer>> result = Set.of(List.of());
    if (term instanceof PvTerm.Take take) {
      result = action(take.resource(), 1);
    } else if (term instanceof PvTerm.Release release) {
      result = action(release.resource(), -1);
    } else if (term instanceof PvTerm.Sequence sequence) {
      for (PvTerm part : sequence.terms()) {
        result = product(result, paths(part));
      }
    } else if (term instanceof PvTerm.Parallel parallel) {
      for (PvTerm part : parallel.terms()) {
        Set<List<Integer>> others = paths(part);
        result =
            result.stream()
                .flatMap(u -> others.stream().flatMap(v -> shuffles(u, v)))
                .collect(Collectors.toSet());
      }
    } else if (term instanceof PvTerm.Choice choice) {
      result =
          choice.terms().stream().flatMap(part -> paths(part).stream()).collect(Collectors.toSet());
    } else if (term instanceof PvTerm.Loop loop && problem.unroll() != null) {
      result = paths(new PvTerm.Sequence(Collections.nCopies(problem.unroll(), loop.body())));
    } else if (term instanceof PvTerm.Loop loop) {
      int first = actions.size();
      Set<List<Integer>> optional = new HashSet<>(paths(loop.body()));
      for (int action = first; action < actions.size(); action++) {
        loops.putIfAbsent(action, loop);
        if (actions.get(action)[2] < 0
            && problem.resources().get(actions.get(action)[1]).isSignal()) {
          posting.add(loop);
        }
      }
      optional.add(List.of());
      result = product(optional, optional);
    }
    return result;
  }

  private Set<List<Integer>> action(int resource, int units) {
    actions.add(new int[] {paths.size(), resource, units});
    return Set.of(List.of(actions.size() - 1));
  }

  private static Set<List<Integer>> product(Set<List<Integer>> heads, Set<List<Integer>> tails) {
    return heads.stream()
        .flatMap(
            head ->
                tails.stream().map(tail -> Stream.concat(head.stream(), tail.stream()).toList()))
        .collect(Collectors.toSet());
  }

  static Stream<List<Integer>> shuffles(List<Integer> u, List<Integer> v) {
    return u.isEmpty() || v.isEmpty()
        ? Stream.of(u.isEmpty() ? v : u)
        : Stream.concat(startingWith(u, v), startingWith(v, u));
  }

  private static Stream<List<Integer>> startingWith(List<Integer> u, List<Integer> v) {
    return shuffles(u.subList(1, u.size()), v)
        .map(rest -> Stream.concat(Stream.of(u.get(0)), rest.stream()).toList());
  }

  /** The sequences of actions from the start of each thread to its end. */
  List<Set<List<Integer>>> paths() {
    return paths;
  }

  int threadOf(int action) {
    return actions.get(action)[0];
  }

  /** Whether the capacities are respected once these actions are done. */
  boolean fits(IntStream done) {
    int[] used = new int[problem.resources().size()];
    done.forEach(action -> used[actions.get(action)[1]] += actions.get(action)[2]);
    return IntStream.range(0, used.length)
        .allMatch(r -> used[r] <= problem.resources().get(r).capacity());
  }

  private long count(List<int[]> chosen) {
    if (chosen.size() == paths.size()) {
      return new PositionGrid(this, chosen.toArray(int[][]::new)).classes();
    }
    return paths.get(chosen.size()).stream()
        .mapToLong(
            path ->
                count(
                    Stream.concat(
                            chosen.stream(),
                            Stream.of(path.stream().mapToInt(Integer::intValue).toArray()))
                        .toList()))
        .sum();
  }

  /** For the start, as {@link #END}, and for each action of the thread, what may come next. */
  private SortedMap<Integer, Set<Integer>> follow(int thread) {
    SortedMap<Integer, Set<Integer>> follow = new TreeMap<>();
    for (List<Integer> path : paths.get(thread)) {
      for (int i = 0; i <= path.size(); i++) {
        follow
            .computeIfAbsent(i == 0 ? END : path.get(i - 1), unused -> new HashSet<>())
            .add(i == path.size() ? END : path.get(i));
      }
    }
    return follow;
  }

  private Set<List<Integer>> deadlocks() {
    record Visit(List<Integer> position, List<Integer> run) {}
    List<SortedMap<Integer, Set<Integer>>> follows =
        IntStream.range(0, paths.size()).mapToObj(this::follow).toList();
    List<List<Set<Integer>>> points =
        follows.stream().map(follow -> List.copyOf(follow.values())).toList();
    Set<List<Integer>> deadlocks = new HashSet<>();
    Set<List<Integer>> seen = new HashSet<>();
    Deque<Visit> open =
        new ArrayDeque<>(List.of(new Visit(Collections.nCopies(paths.size(), 0), List.of())));
    while (!open.isEmpty()) {
      Visit visit = open.pop();
      boolean moves = false;
      boolean ends = true;
      for (int t = 0; t < paths.size(); t++) {
        Set<Integer> next = points.get(t).get(visit.position().get(t));
        Map<PvTerm, List<Integer>> decisions = new IdentityHashMap<>();
        next.forEach(
            action ->
                decisions
                    .computeIfAbsent(loops.get(action), unused -> new ArrayList<>())
                    .add(action));
        List<List<Integer>> halting =
            decisions.values().stream()
                .filter(
                    offered ->
                        offered.stream()
                            .noneMatch(
                                action ->
                                    action != END
                                        && fits(
                                            IntStream.concat(
                                                visit.run().stream().mapToInt(Integer::intValue),
                                                IntStream.of(action)))))
                .toList();
        moves |= halting.isEmpty();
        ends &= halting.stream().allMatch(offered -> offered.contains(END));
        for (int action : next) {
          List<Integer> run = Stream.concat(visit.run().stream(), Stream.of(action)).toList();
          if (action != END && fits(run.stream().mapToInt(Integer::intValue))) {

            List<Integer> position = new ArrayList<>(visit.position());
            position.set(t, points.get(t).indexOf(follows.get(t).get(action)));
            moves |= posting.contains(loops.get(action));
            if (seen.add(withUnits(position, run))) {
              open.add(new Visit(position, run));
            }
          }
        }
      }
      if (!moves && !ends) {
        deadlocks.add(withUnits(visit.position(), visit.run()));
      }
    }
    return deadlocks;
  }
}

package org.tracecert.questions.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.schedules.Holes;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;
import org.tracecert.formats.InputException;

/**
 * A program without loops or forks, seen in the plane of two of its threads, along one path through
 * each. Axis 0 is the first thread and axis 1 the second.
 */
public final class ThreadSquare {
  private final SchedulesCertificate certificate;
  private final PvControlFlow flow;
  private final int[] pair;

  /** The branches that agree on the paths of the two threads. */
  private final List<Branch> branches;

  private final int[][] paths;

  private ThreadSquare(
      SchedulesCertificate certificate, PvControlFlow flow, int[] pair, List<Branch> branches) {
    this.certificate = certificate;
    this.flow = flow;
    this.pair = pair;
    this.branches = branches;
    this.paths = paths(branches.get(0), pair);
  }

  /** The chosen threads, or the first two. A lone thread is drawn against an empty one. */
  public static int[] pair(SchedulesProblem problem, List<Integer> chosen) {
    if (chosen.isEmpty()) {
      return new int[] {0, 1};
    }
    int count = problem.threads().size();
    if (chosen.size() != 2
        || chosen.get(0).equals(chosen.get(1))
        || chosen.stream().anyMatch(thread -> thread < 0 || thread >= count)) {
      throw new InputException("--threads needs two different threads from 0 to " + (count - 1));
    }
    return new int[] {chosen.get(0), chosen.get(1)};
  }

  /** One square for each way in which the two threads can resolve their choices. */
  public static List<ThreadSquare> all(SchedulesCertificate certificate, List<Integer> chosen) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[] pair = pair(certificate.problem(), chosen);
    Map<String, List<Branch>> groups = new LinkedHashMap<>();
    for (Branch branch : ((Runs.Classes) certificate.witness().runs()).branches()) {
      groups
          .computeIfAbsent(Arrays.deepToString(paths(branch, pair)), unused -> new ArrayList<>())
          .add(branch);
    }
    return groups.values().stream()
        .map(branches -> new ThreadSquare(certificate, flow, pair, branches))
        .toList();
  }

  private static int[][] paths(Branch branch, int[] pair) {
    return Arrays.stream(pair)
        .mapToObj(thread -> thread < branch.paths().length ? branch.paths()[thread] : new int[0])
        .toArray(int[][]::new);
  }

  public int thread(int axis) {
    return pair[axis];
  }

  /** The number of actions along an axis. */
  public int length(int axis) {
    return paths[axis].length;
  }

  /** The action at a coordinate, which counts from 1. */
  public String action(int axis, int coordinate) {
    return flow.text(paths[axis][coordinate - 1]);
  }

  public boolean hasDeadlockList() {
    return certificate.verdict().deadlocks() != null;
  }

  public boolean leavesOutThreads() {
    return flow.threads() > 2;
  }

  /** The holes that the two threads make by themselves, unless there are too many. */
  public Optional<List<Hole>> holes() {
    return Optional.ofNullable(Holes.of(flow, paths));
  }

  /** At most so many representatives that look different here, each as the axes of its moves. */
  public List<List<Integer>> lines(int most) {
    return branches.stream()
        .flatMap(branch -> Representatives.of(flow, visible(branch, most)))
        .map(this::project)
        .distinct()
        .limit(most)
        .sorted(Comparator.comparing(Object::toString))
        .toList();
  }

  /** The deadlocks in this square, each as the number of actions done along either axis. */
  public List<List<Integer>> deadlocks() {
    int[][] deadlocks = Objects.requireNonNullElse(certificate.verdict().deadlocks(), new int[0][]);
    return Arrays.stream(deadlocks)
        .map(position -> List.of(place(position, 0), place(position, 1)))
        .filter(places -> !places.contains(-1))
        .distinct()
        .toList();
  }

  /** The axis along which each action of the two threads moves. */
  private List<Integer> project(int[] run) {
    return Arrays.stream(run)
        .map(action -> flow.action(action).thread())
        .filter(t -> t == pair[0] || t == pair[1])
        .mapToObj(t -> t == pair[0] ? 0 : 1)
        .toList();
  }

  /** The branch with only those representatives that look different in this square. */
  private Branch visible(Branch branch, int most) {
    return new Branch(
        branch.paths(),
        branch.stages().stream()
            .map(
                stage -> {
                  Set<List<Integer>> seen = new HashSet<>();
                  return new Stage(
                      stage.steps(),
                      stage.split(),
                      Arrays.stream(stage.representatives())
                          .filter(run -> seen.add(project(run)))
                          .limit(most)
                          .toArray(int[][]::new));
                })
            .toList());
  }

  /** How many actions of this square's path lead to the position, or -1 if the path misses it. */
  private int place(int[] position, int axis) {
    int point = pair[axis] < position.length ? position[pair[axis]] : 0;
    return point == 0
        ? 0
        : IntStream.rangeClosed(1, paths[axis].length)
            .filter(k -> flow.target(paths[axis][k - 1]) == point)
            .findFirst()
            .orElse(-1);
  }
}

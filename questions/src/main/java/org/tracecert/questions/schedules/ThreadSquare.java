package org.tracecert.questions.schedules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Hole;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.schedules.Holes;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.Representatives;
import org.tracecert.formats.InputException;

/**
 * A program without loops, forks or signals, seen in the plane of two of its threads, along one
 * path through each. Axis 0 is the first thread and axis 1 the second.
 */
public final class ThreadSquare {
  /** So many classes are searched for runs that look different in a square. */
  private static final int SAMPLE = 2_000;

  private final SchedulesCertificate certificate;
  private final PvControlFlow flow;
  private final int[] pair;
  private final int[][] paths;
  private final Representatives runs;

  private ThreadSquare(
      SchedulesCertificate certificate,
      PvControlFlow flow,
      int[] pair,
      int[][] paths,
      Representatives runs) {
    this.certificate = certificate;
    this.flow = flow;
    this.pair = pair;
    this.paths = paths;
    this.runs = runs;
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

  /** A square for each of the first ways in which the two threads can resolve their choices. */
  public static List<ThreadSquare> first(
      int most, SchedulesCertificate certificate, List<Integer> chosen) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[] pair = pair(certificate.problem(), chosen);
    Representatives runs = Representatives.of(certificate);
    List<int[]> upwards =
        pair[1] < flow.threads() ? flow.paths(pair[1], most) : List.of(new int[0]);
    return flow.paths(pair[0], most).stream()
        .flatMap(across -> upwards.stream().map(up -> new int[][] {across, up}))
        .limit(most)
        .map(paths -> new ThreadSquare(certificate, flow, pair, paths, runs))
        .toList();
  }

  /** The number of ways in which the two threads can resolve their choices. */
  public BigInteger branches() {
    return Arrays.stream(pair)
        .filter(thread -> thread < flow.threads())
        .mapToObj(flow::pathCount)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** Whether {@link #lines} looks at every class. */
  public boolean seesAllClasses() {
    return runs.count().compareTo(BigInteger.valueOf(SAMPLE)) <= 0;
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
    return runs.spread(SAMPLE)
        .filter(run -> follows(run, 0) && follows(run, 1))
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

  private boolean follows(int[] run, int axis) {
    return Arrays.equals(
        paths[axis],
        Arrays.stream(run).filter(a -> flow.action(a).thread() == pair[axis]).toArray());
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

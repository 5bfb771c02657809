package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/**
 * A point for each thread and the free units of each signal, with the rule by which they change.
 */
public final class Position {
  final Point[] points;
  private final int[] units;
  private final PvProgram program;

  private Position(PvProgram program, Point[] points, int[] units) {
    this.program = program;
    this.points = points;
    this.units = units;
  }

  public static Position start(PvProgram program) {
    int[] units = Arrays.stream(program.signals).map(signal -> program.capacity[signal]).toArray();
    return new Position(program, program.start, units);
  }

  static Position of(PvProgram program, int[] numbers) {
    require(
        numbers.length == program.threads + program.signals.length,
        "position",
        "a position needs one point per thread%s",
        program.signals.length == 0 ? "" : ", and the units of each signal");
    int[] units = Arrays.copyOfRange(numbers, program.threads, numbers.length);
    require(Arrays.stream(units).allMatch(free -> free >= 0), "position", "units are negative");
    Point[] points = new Point[program.threads];
    for (int thread = 0; thread < points.length; thread++) {
      Point point = program.points.get(thread).get(numbers[thread]);
      if (point == null) {
        throw reject("position", "thread %s has no point %s", thread, numbers[thread]);
      }
      points[thread] = point;
    }
    return new Position(program, points, units);
  }

  int free(int resource) {
    int signal = Arrays.binarySearch(program.signals, resource);
    int free = signal >= 0 ? units[signal] : program.capacity[resource];
    for (Point point : points) {
      free -= point.held()[resource];
    }
    return free;
  }

  /** For an action that its thread offers here: a V is always possible, a P if a unit is free. */
  boolean enables(int number) {
    Action action = program.actions.get(number);
    return !action.takes() || free(action.resource()) > 0;
  }

  public int[] enabled() {
    return Arrays.stream(points)
        .flatMapToInt(point -> Arrays.stream(point.next()))
        .filter(this::enables)
        .toArray();
  }

  public Position after(int... actions) {
    Point[] moved = points.clone();
    int[] left = units.length == 0 ? units : units.clone();
    for (int number : actions) {
      Action action = program.actions.get(number);
      moved[action.thread()] = program.after(moved[action.thread()], number);
      if (action.signal()) {
        left[Arrays.binarySearch(program.signals, action.resource())] += action.takes() ? -1 : 1;
      }
    }
    return new Position(program, moved, left);
  }

  /** After the action, and the releases that its thread then has no choice but to do. */
  Position afterStep(int action) {
    Position moved = after(action);
    Point point = moved.points[program.actions.get(action).thread()];
    return !point.mayEnd()
            && point.next().length == 1
            && !program.actions.get(point.next()[0]).takes()
        ? moved.afterStep(point.next()[0])
        : moved;
  }

  /**
   * Whether the thread may do nothing here. It picks one of the loops whose actions it offers, or
   * its top level, and halts if none of the actions picked is enabled. It never halts while it can
   * go on in a loop that posts a signal.
   */
  boolean mayHalt(int thread) {
    return !haltsIn(thread).isEmpty();
  }

  /** All threads may halt, and one may do so without having ended. */
  boolean isDeadlock() {
    boolean waits = false;
    for (int thread = 0; thread < points.length; thread++) {
      BitSet halts = haltsIn(thread);
      if (halts.isEmpty()) {
        return false;
      }
      if (points[thread].mayEnd()) {
        halts.clear(PvProgram.NO_LOOP);
      }
      waits |= !halts.isEmpty();
    }
    return waits;
  }

  private BitSet haltsIn(int thread) {
    BitSet offered = new BitSet();
    BitSet moving = new BitSet();
    offered.set(PvProgram.NO_LOOP, points[thread].mayEnd());
    for (int action : points[thread].next()) {
      (enables(action) ? moving : offered).set(program.actions.get(action).loop());
    }
    offered.andNot(moving);
    return moving.intersects(program.postingLoops) ? new BitSet() : offered;
  }

  public boolean mayEnd() {
    return Arrays.stream(points).allMatch(Point::mayEnd);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position position
        && Arrays.equals(points, position.points)
        && Arrays.equals(units, position.units);
  }

  @Override
  public int hashCode() {
    int hash = Arrays.hashCode(units);
    for (Point point : points) {
      hash = hash * 1_000_003 + point.number();
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(
        IntStream.concat(Arrays.stream(points).mapToInt(Point::number), Arrays.stream(units))
            .toArray());
  }
}

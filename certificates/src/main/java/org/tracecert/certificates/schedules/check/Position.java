package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/** A point for each thread, with the rule by which the program moves. */
final class Position {
  final Point[] points;
  private final PvProgram program;

  private Position(PvProgram program, Point[] points) {
    this.program = program;
    this.points = points;
  }

  static Position start(PvProgram program) {
    return new Position(program, program.start);
  }

  static Position of(PvProgram program, int[] numbers) {
    require(numbers.length == program.threads, "position", "a position needs one point per thread");
    Point[] points = new Point[numbers.length];
    for (int thread = 0; thread < points.length; thread++) {
      Point point = program.points.get(thread).get(numbers[thread]);
      if (point == null) {
        throw reject("position", "thread %s has no point %s", thread, numbers[thread]);
      }
      points[thread] = point;
    }
    return new Position(program, points);
  }

  /** For an action that its thread offers here: a V is always possible, a P if a unit is free. */
  boolean enables(int number) {
    Action action = program.actions.get(number);
    int used = 0;
    for (Point point : points) {
      used += point.held()[action.resource()];
    }
    return !action.takes() || used < program.capacity[action.resource()];
  }

  int[] enabled() {
    return Arrays.stream(points)
        .flatMapToInt(point -> Arrays.stream(point.next()))
        .filter(this::enables)
        .toArray();
  }

  Position after(int action) {
    int thread = program.actions.get(action).thread();
    return with(thread, program.after(points[thread], action));
  }

  /** After the action, and the releases that its thread then has no choice but to do. */
  Position afterStep(int action) {
    int thread = program.actions.get(action).thread();
    Point point = program.after(points[thread], action);
    while (!point.mayEnd()
        && point.next().length == 1
        && !program.actions.get(point.next()[0]).takes()) {
      point = program.after(point, point.next()[0]);
    }
    return with(thread, point);
  }

  private Position with(int thread, Point point) {
    Point[] moved = points.clone();
    moved[thread] = point;
    return new Position(program, moved);
  }

  /**
   * Whether the thread may do nothing here. It picks one of the loops whose actions it offers, or
   * its top level, and halts if none of the actions picked is enabled.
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
    return offered;
  }

  boolean mayEnd() {
    return Arrays.stream(points).allMatch(Point::mayEnd);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position position && Arrays.equals(points, position.points);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Point point : points) {
      hash = hash * 1_000_003 + point.number();
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.stream(points).map(Point::number).toList().toString();
  }
}

package org.tracecert.certificates.live.check;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule;

/**
 * A program with a copy of each definition for each binding that it meets. It is no part of a
 * certificate: the checker derives it from the problem.
 *
 * @param points all points; the program starts at the first
 * @param entries where each routine's points begin
 */
public record ControlGraph(List<Point> points, Map<Routine, Integer> entries) {

  /** Stands for no slot or no point. */
  public static final int NONE = -1;

  /**
   * A control point.
   *
   * @param edges what can be done here; nothing at a routine's end
   * @param checkpoint whether it is the head of a loop, or the entry of a process or of a procedure
   *     that leads to recursion; every infinite path keeps meeting such points
   * @param live the slots that the process or its descendants may still take or release
   * @param keepable the slots of the process whose locks somebody may hold for ever
   */
  public record Point(
      Routine routine,
      List<String> labels,
      List<Edge> edges,
      boolean checkpoint,
      BitSet live,
      BitSet keepable) {}

  /**
   * An action.
   *
   * @param name the lock, procedure or process that the statement names
   * @param target the next point; for a call, the one to return to
   * @param slot the lock that is taken or released
   * @param entry the first point of what is called or spawned
   * @param sources for each slot of a spawned process, its parent's slot for that lock
   */
  public record Edge(
      Rule.Event event,
      @Nullable String name,
      List<String> labels,
      int target,
      int slot,
      int entry,
      List<Integer> sources) {}
}

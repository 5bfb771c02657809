package org.tracecert.engines.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.live.Routine;

/** A control point of a routine. Points are equal only to themselves. */
public final class RoutinePoint {
  final Routine routine;
  final int number;
  final List<String> labels;
  final List<RoutineStep> steps = new ArrayList<>();

  /** How many slots the process has. */
  final int width;

  /** The slots that the process, or one that it spawns, may still try to take or release. */
  final BitSet live = new BitSet();

  /** The slots of the process whose locks somebody may hold for ever. */
  BitSet keepable = new BitSet();

  /**
   * Whether this is a loop's head, or the entry of a process or of a procedure that leads to
   * recursion. Every infinite path keeps meeting such points.
   */
  boolean checkpoint;

  RoutinePoint(Routine routine, int number, List<String> labels, int width) {
    this.routine = routine;
    this.number = number;
    this.labels = labels;
    this.width = width;
    this.checkpoint = number == 0 && routine.proc() == null;
  }

  public Routine routine() {
    return routine;
  }

  /** What can be done here. A run tree names a step by its place in this list. */
  public List<RoutineStep> steps() {
    return Collections.unmodifiableList(steps);
  }

  public boolean isEnd() {
    return steps.isEmpty();
  }
}

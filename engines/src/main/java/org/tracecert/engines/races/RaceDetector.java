package org.tracecert.engines.races;

/** Finds races under one order. It is given the events one by one, and asked about the last. */
interface RaceDetector {
  /** Takes in the next event. Returns an earlier one that races with it, or {@code NONE}. */
  int step(int event);

  /** Whether the last event races with this earlier one, which conflicts with it. */
  boolean racesWith(int earlier);

  /** The cut for the last event's race with this one, as {@link RaceList} has it. */
  int[] cut(int earlier);
}

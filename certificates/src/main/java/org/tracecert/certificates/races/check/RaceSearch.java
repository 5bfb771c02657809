package org.tracecert.certificates.races.check;

/** Decides, under one order, which earlier accesses an access races with. Events come in order. */
interface RaceSearch {
  /** Takes in any event, before the questions about it. */
  void record(int event, Past before, Past after);

  /** Whether the last event recorded races with this earlier access, which conflicts with it. */
  boolean races(int earlier, int later, Past before);

  /**
   * Takes in a plain access, and returns an earlier one that races with it, or a negative number.
   * If the caller {@code knows} that there is one, the result may be anything.
   */
  int partner(int access, Past before, boolean knows);
}

package org.tracecert.certificates.schedules;

/** The sizes that a problem and its proof may have. The reader and the checker refuse more. */
public final class Limits {
  public static final int THREADS = 1_000;

  /** Resources, and likewise variables. */
  public static final int NAMES = 1_000;

  /** Characters in a name. */
  public static final int NAME_LENGTH = 1_000;

  /** P and V actions, after unrolling. */
  public static final int ACTIONS = 10_000;

  /** Units with which a signal starts. */
  public static final int UNITS = 1_000_000;

  /** Terms of any sort, after unrolling. */
  public static final int TERMS = 100_000;

  /** Terms within terms. */
  public static final int DEPTH = 200;

  /** Points of all threads that fork. */
  public static final int POINTS = 50_000;

  /** Moves between those points, each counted once per term of its thread. */
  public static final int FORK_WORK = 20_000_000;

  /** Entries in a table in which classes are numbered one by one. */
  public static final int TABLE = 20_000_000;

  /** Threads of a shadow automaton: a row of a matrix is one number. */
  public static final int COLUMNS = 30;

  /** Holes of one round. */
  public static final int HOLES = 2_000;

  /** Sets of states met in determinising a shadow automaton. */
  public static final int SUBSETS = 100_000;

  private Limits() {}
}

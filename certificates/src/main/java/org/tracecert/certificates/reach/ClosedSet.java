package org.tracecert.certificates.reach;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of pairs of states that holds the start and that no run of two threads leaves.
 *
 * @param together a row for each group of the first thread's states, with a character for each
 *     group of the second's: {@code 1} if their pairs are in the set, else {@code 0}
 * @param summaries what can happen during the calls that need the other thread to move
 */
public record ClosedSet(
    ThreadStates first, ThreadStates second, List<String> together, List<Summary> summaries)
    implements ReachWitness {

  /**
   * All that one thread can do when it runs alone.
   *
   * @param lockSets the sets of locks that it can hold
   * @param states rows {@code [context, point, lockSet, group, passes]}
   * @param passes lists of the other thread's lock sets. A state's list has each lock set against
   *     which this thread can get from the entry of its context to that state.
   */
  public record ThreadStates(
      List<List<String>> lockSets, List<Context> contexts, int[][] states, int[][] passes) {}

  /** A way to begin a definition, named as in a {@link Frame}, with the lock set held there. */
  public record Context(@Nullable String proc, List<String> arguments, int lockSet) {
    public Context(Frame entry, int lockSet) {
      this(entry.proc(), entry.arguments(), lockSet);
    }

    public Frame entry() {
      return new Frame(proc, arguments, 0);
    }
  }

  /**
   * The pairs of states between a call of {@code thread} and its return, outside deeper calls.
   *
   * @param pairs rows {@code [first thread's state, second thread's state]}; the first row is the
   *     pair just after the call
   */
  public record Summary(int thread, int[][] pairs) {}
}

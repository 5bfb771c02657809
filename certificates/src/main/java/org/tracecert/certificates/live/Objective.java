package org.tracecert.certificates.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run has to do. A process here is a {@code process} or a {@code thread}. */
public sealed interface Objective {

  /** The run is finite, and ends with a process that waits for a lock. */
  record Deadlock() implements Objective {}

  /** An instance of the process, or of any if none is named, waits for ever. */
  record Blocked(@Nullable String process) implements Objective {}

  /** An instance of the process passes the label only finitely often. */
  record Starves(String process, String label) implements Objective {}

  /**
   * A nondeterministic parity tree automaton accepts the run's tree: on each infinite path, the
   * greatest priority that recurs is even.
   *
   * @param priorities one for each state; state 0 is initial
   */
  record Automaton(List<Integer> priorities, List<Rule> rules) implements Objective {
    /** The greatest priority that a state may have. */
    public static final int MAX_PRIORITY = 63;
  }
}

package org.tracecert.certificates.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transition of a tree automaton.
 *
 * @param name the lock, procedure or process that the statement has to name; absent for any
 * @param guards further conditions, which all have to hold
 * @param to the states of the children: for a spawn, the parent's and then the new process's
 */
public record Rule(
    int from, Event event, @Nullable String name, List<Guard> guards, List<Integer> to) {

  /** What happens at a node of a run tree. */
  public enum Event {
    /** Any of the next four. */
    STEP,
    ACQ,
    REL,
    /** A {@code skip}, or the decision of a {@code loop}. */
    SKIP,
    CALL,
    SPAWN,
    /** The process waits for ever. */
    WAIT,
    /** The process has ended. */
    END
  }

  /** A condition on the process that acts, or on the labels that it passes or waits at. */
  public record Guard(Test test, String name) {}

  /** What a guard asks of its name. */
  public enum Test {
    IN,
    NOT_IN,
    AT,
    NOT_AT
  }
}

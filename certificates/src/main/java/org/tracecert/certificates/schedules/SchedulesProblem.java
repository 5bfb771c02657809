package org.tracecert.certificates.schedules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PV program and what is asked about it.
 *
 * @param unroll the number of rounds that replaces every loop, if any
 * @param deadlocks whether the deadlocks are asked for
 * @param anyRounds whether a thread decides by itself how often to go round a loop, and so may stop
 *     or wait although a round is possible. The first release did not write this component.
 */
public record SchedulesProblem(
    List<Resource> resources,
    List<Variable> variables,
    List<PvTerm> threads,
    @Nullable Integer unroll,
    boolean deadlocks,
    @Nullable Boolean anyRounds) {
  /** A problem in which a thread never waits while it can act. */
  public SchedulesProblem(
      List<Resource> resources,
      List<Variable> variables,
      List<PvTerm> threads,
      @Nullable Integer unroll,
      boolean deadlocks) {
    this(resources, variables, threads, unroll, deadlocks, null);
  }
}

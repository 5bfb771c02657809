package org.tracecert.certificates.schedules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PV program and what is asked about it.
 *
 * @param unroll the number of rounds that replaces every loop, if any
 * @param deadlocks whether the deadlocks are asked for
 */
public record SchedulesProblem(
    List<Resource> resources,
    List<Variable> variables,
    List<PvTerm> threads,
    @Nullable Integer unroll,
    boolean deadlocks) {}

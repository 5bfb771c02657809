package org.tracecert.certificates.schedules;

import org.jspecify.annotations.Nullable;

/** The proof about the runs, and the proof about the deadlocks where they are asked for. */
public record SchedulesWitness(Runs runs, @Nullable DeadlockProof deadlocks) {}

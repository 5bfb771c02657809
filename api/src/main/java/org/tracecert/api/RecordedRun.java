package org.tracecert.api;

import java.nio.file.Path;

/**
 * One run of a recorded program.
 *
 * @param output what it printed, on both streams
 * @param timedOut whether it was stopped at the time limit
 */
public record RecordedRun(Path log, int exitCode, String output, boolean timedOut) {}

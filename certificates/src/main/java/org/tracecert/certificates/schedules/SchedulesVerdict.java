package org.tracecert.certificates.schedules;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The answer.
 *
 * @param classes the number of classes of complete runs; absent if the program loops
 * @param deadlocks every reachable deadlock, as a point per thread and then the free units of each
 *     signal; absent if not asked for
 */
public record SchedulesVerdict(@Nullable BigInteger classes, int @Nullable [][] deadlocks) {}

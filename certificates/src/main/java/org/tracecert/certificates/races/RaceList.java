package org.tracecert.certificates.races;

/**
 * Races, in increasing order of the later event and then of the earlier. Race {@code r} is between
 * {@code events[r]} and the earlier {@code partners[r]}.
 *
 * @param cuts for each race, a reordering that leaves both accesses next; no entries under {@code
 *     hb}. A cut has at most one event of each thread, in increasing order, and the thread runs up
 *     to and including it. Under {@code shb}, all events before the partner run as well. Events run
 *     in the order of the log.
 */
public record RaceList(int[] events, int[] partners, int[][] cuts) {}

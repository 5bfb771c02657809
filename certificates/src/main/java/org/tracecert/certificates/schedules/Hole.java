package org.tracecert.certificates.schedules;

/**
 * A forbidden box. Thread j is inside once it has done {@code enter[j]} actions and until it has
 * done {@code leave[j]}. Both are 0 for a thread that plays no part.
 */
public record Hole(int[] enter, int[] leave) {}

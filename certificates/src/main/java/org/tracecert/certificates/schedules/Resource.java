package org.tracecert.certificates.schedules;

/** A semaphore of which at most {@code capacity} units are held at once. */
public record Resource(String name, int capacity) {}

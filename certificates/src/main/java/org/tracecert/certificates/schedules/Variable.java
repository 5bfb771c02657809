package org.tracecert.certificates.schedules;

/** A real variable that starts somewhere from {@code low} to {@code high}. */
public record Variable(String name, long low, long high) {}

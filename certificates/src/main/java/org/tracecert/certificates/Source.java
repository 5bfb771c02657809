package org.tracecert.certificates;

/** A file that a problem was read from. It is a record of origin, and no part of the claim. */
public record Source(String name, String sha256) {}

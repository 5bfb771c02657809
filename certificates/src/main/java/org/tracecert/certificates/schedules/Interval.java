package org.tracecert.certificates.schedules;

import org.jspecify.annotations.Nullable;

/** Bounds in decimal notation. An absent bound is infinite. */
public record Interval(@Nullable String low, @Nullable String high) {}

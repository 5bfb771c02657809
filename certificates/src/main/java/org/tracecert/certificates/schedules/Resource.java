package org.tracecert.certificates.schedules;

import org.jspecify.annotations.Nullable;

/**
 * A semaphore that starts with {@code capacity} free units.
 *
 * @param signal true if any thread may post a unit. Otherwise a thread releases only what it holds.
 */
public record Resource(String name, int capacity, @Nullable Boolean signal) {
  /** A resource that is no signal. */
  public Resource(String name, int capacity) {
    this(name, capacity, null);
  }

  public boolean isSignal() {
    return Boolean.TRUE.equals(signal);
  }
}

package org.tracecert.certificates.tasks;

import java.util.Objects;

/** A certificate was neither accepted nor rejected in time. The message names the limit. */
public final class OutOfTime extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutOfTime(String limit) {
    super(limit, null, false, false);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

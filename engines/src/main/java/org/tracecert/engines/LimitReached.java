package org.tracecert.engines;

import java.util.Objects;

/** A search stopped at a limit, so its verdict is {@code unknown}. The message names the limit. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LimitReached(String limit) {
    super(limit, null, false, false);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

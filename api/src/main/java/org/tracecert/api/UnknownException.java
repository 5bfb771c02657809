package org.tracecert.api;

import org.jspecify.annotations.Nullable;

/** A search or a check stopped at a limit, which the message names. There is no answer. */
public final class UnknownException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnknownException(@Nullable String limit) {
    super(limit);
  }
}

package org.tracecert.api;

/** A search stopped at a limit, which the message names. There is no answer. */
public final class UnknownException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnknownException(String limit) {
    super(limit);
  }
}

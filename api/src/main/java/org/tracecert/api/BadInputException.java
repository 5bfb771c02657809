package org.tracecert.api;

import org.jspecify.annotations.Nullable;

/**
 * A file or a choice that cannot be used. For a file the message is {@code file:line:column:
 * cause}.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadInputException(@Nullable String message) {
    super(message);
  }
}

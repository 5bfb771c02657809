package org.tracecert.api;

import java.util.List;

/**
 * A file or a choice that cannot be used. For a file the message is {@code file:line:column:
 * cause}.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] warnings;

  BadInputException(String message) {
    this(message, List.of());
  }

  BadInputException(String message, List<String> warnings) {
    super(message);
    this.warnings = warnings.toArray(String[]::new);
  }

  /** The likely slips that had been found in the inputs by then. */
  public List<String> warnings() {
    return List.of(warnings);
  }
}

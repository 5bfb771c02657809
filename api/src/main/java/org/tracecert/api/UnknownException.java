package org.tracecert.api;

import java.util.List;

/** A search or a check stopped at a limit, which the message names. There is no answer. */
public final class UnknownException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] warnings;

  UnknownException(String limit) {
    this(limit, List.of());
  }

  UnknownException(String limit, List<String> warnings) {
    super(limit);
    this.warnings = warnings.toArray(String[]::new);
  }

  /** The likely slips that had been found in the inputs by then. */
  public List<String> warnings() {
    return List.of(warnings);
  }
}

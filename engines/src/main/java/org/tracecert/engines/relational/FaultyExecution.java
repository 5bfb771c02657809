package org.tracecert.engines.relational;

import java.util.Objects;

/** The model allows an execution that does what has no meaning, such as a stray access. */
public final class FaultyExecution extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final int exclusion;

  FaultyExecution(int exclusion, String reason) {
    super("in an allowed execution, " + reason, null, false, false);
    this.exclusion = exclusion;
  }

  /** The index of the fault among the program's exclusions. */
  public int exclusion() {
    return exclusion;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

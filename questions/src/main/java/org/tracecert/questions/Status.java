package org.tracecert.questions;

/** How a question or a check ended. These are the exit codes, and a batch ends with its highest. */
public enum Status {
  /** The property holds, as in {@code equivalent} or {@code robust}, or a result was computed. */
  SUCCESS,
  /** The property fails, as in {@code different} or {@code invalid}. */
  FINDING,
  BAD_INPUT,
  UNKNOWN,
  /** Our own fault, such as the checker rejecting an engine's answer. */
  FAULT;

  public static Status successIf(boolean holds) {
    return holds ? SUCCESS : FINDING;
  }

  public int code() {
    return ordinal();
  }

  public Status max(Status other) {
    return compareTo(other) >= 0 ? this : other;
  }
}

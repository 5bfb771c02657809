package org.tracecert.cli;

/** The exit codes. A batch ends with its highest. */
public enum Exit {
  /** The first verdict of a command, or a computed result. */
  FIRST,
  /** The second verdict. */
  SECOND,
  BAD_INPUT,
  UNKNOWN,
  /** Our own fault, such as the checker rejecting an engine's answer. */
  FAULT;

  public int code() {
    return ordinal();
  }

  public Exit max(Exit other) {
    return compareTo(other) >= 0 ? this : other;
  }
}

package org.tracecert.engines.litmus;

import java.util.Objects;

/** An allowed execution does what the models do not cover, at one instruction. */
public final class UnsupportedExecution extends RuntimeException {

  private static final long serialVersionUID = 1L;

  private final int thread;
  private final int instruction;

  UnsupportedExecution(int thread, int instruction, String cause) {
    super(cause, null, false, false);
    this.thread = thread;
    this.instruction = instruction;
  }

  public int thread() {
    return thread;
  }

  /** The index in the thread's code. */
  public int instruction() {
    return instruction;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

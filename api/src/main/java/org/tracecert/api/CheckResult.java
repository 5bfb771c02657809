package org.tracecert.api;

/** What the checker found. */
public final class CheckResult {
  private final boolean valid;
  private final String reason;

  CheckResult(boolean valid, String reason) {
    this.valid = valid;
    this.reason = reason;
  }

  public boolean valid() {
    return valid;
  }

  /** In words, what has been verified, or which rule failed and where. */
  public String reason() {
    return reason;
  }

  @Override
  public String toString() {
    return (valid ? "valid: " : "invalid: ") + reason;
  }
}

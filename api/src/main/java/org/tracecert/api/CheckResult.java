package org.tracecert.api;

import java.util.List;

/** What the checker and the judges found. */
public final class CheckResult {
  private final boolean valid;
  private final String reason;
  private final List<String> warnings;

  CheckResult(boolean valid, String reason, List<String> warnings) {
    this.warnings = warnings;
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

  /** Likely slips in the files that the certificate was compared with. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return (valid ? "valid: " : "invalid: ") + reason;
  }
}

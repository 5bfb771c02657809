package org.tracecert.certificates.check;

import java.util.Objects;
import org.tracecert.certificates.Printable;

/** A certificate broke the named rule. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String rule;

  public Rejection(String rule, String detail) {
    super(Printable.line(rule + ": " + detail), null, false, false);
    this.rule = rule;
  }

  public String rule() {
    return rule;
  }

  /** The rule's name and the step that broke it. */
  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}

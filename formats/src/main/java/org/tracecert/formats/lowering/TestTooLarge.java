package org.tracecert.formats.lowering;

import java.util.Objects;

/** A test passes a limit once its loops are unrolled. The message names the limit. */
public final class TestTooLarge extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TestTooLarge(String limit) {
    super(limit, null, false, false);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

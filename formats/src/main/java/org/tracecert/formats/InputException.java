package org.tracecert.formats;

import java.util.Objects;
import org.tracecert.certificates.Printable;

/** Bad input. The message is {@code file:line:column: cause}, ready to print. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Lines and columns count from 1. */
  public InputException(String file, long line, int column, String cause) {
    this(file + ":" + line + ":" + column + ": " + cause);
  }

  /** For a message that already says where. */
  public InputException(String message) {
    super(Printable.line(message), null, false, false);
  }

  /** An error in a binary file. The offset counts from 0. */
  public static InputException atByte(String file, long offset, String cause) {
    return new InputException(file + ": byte " + offset + ": " + cause);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}

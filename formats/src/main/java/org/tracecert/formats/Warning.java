package org.tracecert.formats;

import org.tracecert.certificates.Printable;

/**
 * A likely slip in an input, which still gets an answer.
 *
 * @param place {@code file:line:column}, or the name of a whole file or of an option
 */
public record Warning(String place, String cause) {
  /** The line that a user sees. */
  public String text() {
    return Printable.line(place + ": warning: " + cause);
  }
}

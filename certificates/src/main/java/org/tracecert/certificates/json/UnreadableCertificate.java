package org.tracecert.certificates.json;

import com.fasterxml.jackson.core.JsonLocation;
import org.tracecert.certificates.Printable;

/** A file is no JSON, or is of a format that this release does not know. It is not judged. */
public final class UnreadableCertificate extends Exception {
  private static final long serialVersionUID = 1L;

  UnreadableCertificate(String file, JsonLocation at, String cause) {
    super(
        Printable.line(
            file
                + ":"
                + Math.max(1, at.getLineNr())
                + ":"
                + Math.max(1, at.getColumnNr())
                + ": "
                + cause));
  }
}

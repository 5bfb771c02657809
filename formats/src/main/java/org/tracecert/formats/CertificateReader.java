package org.tracecert.formats;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.UnreadableCertificate;
import org.tracecert.certificates.tasks.TimeLimit;

/** Reads a certificate file without checking it. */
public final class CertificateReader {
  private CertificateReader() {}

  /** The time for reading and checking this file: the user's, or else the default for its size. */
  public static TimeLimit timeLimit(Input input, @Nullable Duration timeout) {
    long size = input.size();
    return new TimeLimit(timeout, () -> Math.max(size, input.bytesRead()));
  }

  /** JSON of the wrong shape is the checker's to reject, so its rejection passes through. */
  public static CertificateFile read(Input input) {
    try (InputStream in = input.open()) {
      return CertificateJson.read(input.name(), in);
    } catch (UnreadableCertificate e) {
      throw new InputException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw input.unreadable(1, e);
    }
  }
}

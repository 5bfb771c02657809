package org.tracecert.formats;

import java.io.IOException;
import java.io.InputStream;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.UnreadableCertificate;

/** Reads a certificate file without checking it. */
public final class CertificateReader {
  private CertificateReader() {}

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

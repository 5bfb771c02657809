package org.tracecert.certificates.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.io.FileErrors;

/** Reads certificate files as streams. */
public final class CertificateJson {
  /** The latest format. A certificate carries the format that gave its kind its shape. */
  public static final int FORMAT = 2;

  public static final int MAX_NESTING = 20_000;

  /** Jackson ends some messages with the name of a setting that no user can change. */
  private static final Pattern ADVICE_FOR_PROGRAMMERS =
      Pattern.compile(": enable `.*| \\(not recognized as one since .*|, from `[^`]*`");

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_NESTING)
                  .maxNumberLength(100_000)
                  .maxStringLength(1 << 28)
                  .build())
          // A value that precedes the kind is copied, to be read later.
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_NESTING).build())
          .build();

  private CertificateJson() {}

  /** The release of this checker, and the format that it reads. */
  public static String version() {
    String release = CertificateJson.class.getPackage().getImplementationVersion();
    return (release == null ? "(unpackaged)" : release) + ", certificate formats 1 to " + FORMAT;
  }

  /**
   * Reads a certificate, without checking it.
   *
   * @throws Rejection if the file is JSON and does not have a certificate's shape
   */
  public static CertificateFile read(String name, InputStream bytes) throws UnreadableCertificate {
    JsonLocation at = JsonLocation.NA;
    try (JsonParser in = FACTORY.createParser(bytes)) {
      try {
        return new EnvelopeReader(name, in, FACTORY).read();
      } catch (StackOverflowError e) {
        throw new IOException("the certificate is nested too deeply", e);
      } finally {
        at = in.currentLocation();
      }
    } catch (JsonEOFException e) {
      throw new UnreadableCertificate(name, at, "the certificate is cut short");
    } catch (JsonProcessingException e) {
      String cause = ADVICE_FOR_PROGRAMMERS.matcher(e.getOriginalMessage()).replaceFirst("");
      throw new UnreadableCertificate(name, at, "not a certificate: " + cause);
    } catch (IOException e) {
      throw new UnreadableCertificate(name, at, FileErrors.cause(e));
    }
  }
}

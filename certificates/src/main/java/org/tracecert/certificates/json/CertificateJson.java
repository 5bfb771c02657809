package org.tracecert.certificates.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.regex.Pattern;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.certificates.io.FileErrors;

/** Reads and writes certificate files as streams. */
public final class CertificateJson {
  /** The version of the format that this release writes. */
  public static final int FORMAT = 1;

  private static final int MAX_NESTING = 20_000;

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
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_NESTING).build())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private CertificateJson() {}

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

  /** Writes a certificate with each top-level key on a line of its own. */
  public static void write(CertificateFile file, OutputStream bytes) throws IOException {
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      out.setPrettyPrinter(new TopLevelLines());
      ValueWriter values = new ValueWriter(out);
      out.writeStartObject();
      out.writeNumberField("format", FORMAT);
      out.writeStringField("kind", Kinds.of(file.certificate()).name());
      if (!file.sources().isEmpty()) {
        out.writeFieldName("sources");
        values.write(file.sources());
      }
      values.writeParts(file.certificate());
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  /** Any value as one line of JSON. */
  public static String toLine(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      new ValueWriter(out).write(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Whether two values have the same class and the same JSON form, compared by SHA-256. */
  public static boolean same(Object one, Object other) {
    return one.getClass() == other.getClass() && MessageDigest.isEqual(digest(one), digest(other));
  }

  private static byte[] digest(Object value) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      try (JsonGenerator out =
          FACTORY.createGenerator(
              new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
        new ValueWriter(out).write(value);
      }
      return digest.digest();
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class TopLevelLines extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      out.writeRaw(',');
      if (out.getOutputContext().getNestingDepth() == 1) {
        out.writeRaw('\n');
      }
    }
  }
}

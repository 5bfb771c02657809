package org.tracecert.certificates.writing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.certificates.json.CertificateJson;

/** Writes certificates and other values as JSON. Checking a certificate needs none of this. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(CertificateJson.MAX_NESTING).build())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private JsonOutput() {}

  /** Writes a certificate with each top-level key on a line of its own. */
  public static void write(CertificateFile file, OutputStream bytes) throws IOException {
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      out.setPrettyPrinter(new TopLevelLines());
      ValueWriter values = new ValueWriter(out);
      out.writeStartObject();
      out.writeNumberField("format", Kinds.of(file.certificate()).format());
      out.writeStringField("kind", Kinds.of(file.certificate()).name());
      if (!file.sources().isEmpty()) {
        out.writeFieldName("sources");
        values.write(file.sources());
      }
      if (!file.warnings().isEmpty()) {
        out.writeFieldName("warnings");
        values.write(file.warnings());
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

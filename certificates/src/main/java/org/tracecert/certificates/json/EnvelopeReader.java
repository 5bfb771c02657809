package org.tracecert.certificates.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.check.Kinds;

/** Reads the top-level object of a certificate file, whose keys may come in any order. */
final class EnvelopeReader {
  private record Provenance(List<Source> sources, List<String> warnings) {}

  private final String name;
  private final JsonParser in;
  private final JsonFactory factory;
  private final ValueReader values;

  /** Values that came before {@code format} and {@code kind}, which say how to read them. */
  private final Map<String, byte[]> early = new LinkedHashMap<>();

  private final Object[] parts = new Object[3];
  private final Object[] provenance = {List.of(), List.of()};
  private @Nullable RecordShape shape;
  private @Nullable String kind;
  private int format;

  EnvelopeReader(String name, JsonParser in, JsonFactory factory) {
    this.name = name;
    this.in = in;
    this.factory = factory;
    this.values = new ValueReader(in);
  }

  CertificateFile read() throws IOException, UnreadableCertificate {
    if (in.nextToken() != JsonToken.START_OBJECT) {
      throw unreadable("not a certificate: expected a JSON object");
    }
    Set<String> seen = new HashSet<>();
    for (String key = values.nextKey(seen); key != null; key = values.nextKey(seen)) {
      switch (key) {
        case "format" -> readFormat();
        case "kind" -> readKind();
        case "sources", "warnings" ->
            values.readPart(RecordShape.of(Provenance.class), key, provenance);
        default -> readPart(key);
      }
    }
    if (in.nextToken() != null) {
      throw unreadable("more text follows the certificate");
    }
    if (shape == null) {
      throw values.wrong("json-missing-key", "the keys \"format\" and \"kind\" are required");
    }
    Certificate certificate = (Certificate) values.construct(shape, parts);
    Provenance stated = (Provenance) values.construct(RecordShape.of(Provenance.class), provenance);
    return new CertificateFile(certificate, stated.sources(), stated.warnings());
  }

  private void readFormat() throws IOException, UnreadableCertificate {
    format = (Integer) values.read(int.class);
    if (format < 1 || format > CertificateJson.FORMAT) {
      throw unreadable(
          "format "
              + format
              + " is unknown; this release reads formats 1 to "
              + CertificateJson.FORMAT);
    } else if (kind != null) {
      readEarlyParts(kind);
    }
  }

  private void readKind() throws IOException, UnreadableCertificate {
    kind = (String) values.read(String.class);
    if (format != 0) {
      readEarlyParts(kind);
    }
  }

  private void readEarlyParts(String named) throws IOException, UnreadableCertificate {
    Optional<Kind<?>> known = Kinds.named(named, format);
    if (known.isEmpty() && Kinds.named(named, 1).isPresent()) {
      throw unreadable("format " + format + " is unknown for this kind of certificate");
    }
    shape =
        RecordShape.of(
            known
                .orElseThrow(
                    () -> values.wrong("json-kind", "\"" + named + "\" is no kind of certificate"))
                .type());
    for (Map.Entry<String, byte[]> entry : early.entrySet()) {
      try (JsonParser again = factory.createParser(entry.getValue())) {
        again.nextToken();
        new ValueReader(again).readPart(shape, entry.getKey(), parts);
      }
    }
    early.clear();
  }

  private void readPart(String key) throws IOException {
    if (shape != null) {
      values.readPart(shape, key, parts);
      return;
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (JsonGenerator out = factory.createGenerator(copy)) {
      copyValue(out);
    }
    early.put(key, copy.toByteArray());
  }

  /** No certificate has a fraction, and a copy could change one: 1e999 becomes "Infinity". */
  private void copyValue(JsonGenerator out) throws IOException {
    do {
      if (in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
        throw values.wrong("json-type", "expected no fraction or exponent");
      }
      out.copyCurrentEvent(in);
    } while (!out.getOutputContext().inRoot() && in.nextToken() != null);
  }

  private UnreadableCertificate unreadable(String cause) {
    return new UnreadableCertificate(name, in.currentTokenLocation(), cause);
  }
}

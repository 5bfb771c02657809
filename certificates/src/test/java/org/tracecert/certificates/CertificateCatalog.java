package org.tracecert.certificates;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.tracecert.tests.support.Certificates;

/**
 * Small valid certificates to forge from, since this module has no engine. The resource is a JSON
 * object from each question to the certificate that its command writes.
 */
public final class CertificateCatalog {
  private final JsonNode entries;

  public CertificateCatalog(String name) {
    try (InputStream in = getClass().getResourceAsStream("/catalogs/" + name + ".json")) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      entries = Certificates.parse(new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The certificate for a question, which the checker accepts. */
  public Certificate get(String question) {
    Certificate certificate = Certificates.read(entries.required(question).toString());
    Certificates.assertValid(certificate);
    return certificate;
  }
}

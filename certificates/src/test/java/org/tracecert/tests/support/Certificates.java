package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.UnreadableCertificate;
import org.tracecert.certificates.writing.JsonOutput;

/** Certificates as JSON trees, for forging them. */
public final class Certificates {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Certificates() {}

  public static ObjectNode parse(String json) {
    try {
      return (ObjectNode) MAPPER.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(Certificate certificate) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      JsonOutput.write(new CertificateFile(certificate, List.of()), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  public static ObjectNode tree(Certificate certificate) {
    return parse(text(certificate));
  }

  /** Reads without checking. */
  public static Certificate read(String json) {
    try {
      byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
      return CertificateJson.read("test", new ByteArrayInputStream(bytes)).certificate();
    } catch (UnreadableCertificate e) {
      throw new AssertionError(e);
    }
  }

  /** Asserts that the certificate checks after a trip through JSON, and returns the claim. */
  public static String assertValid(Certificate certificate) {
    return Checker.check(read(text(certificate)));
  }

  /** Asserts that this rule rejects the certificate, and returns the reason. */
  public static String assertRejected(String rule, Certificate certificate) {
    return assertRejected(rule, text(certificate));
  }

  /** Asserts that the certificate is valid, and that this rule rejects it once it is edited. */
  public static String assertForgeryRejected(
      String rule, Certificate valid, Consumer<ObjectNode> edit) {
    assertValid(valid);
    ObjectNode tree = tree(valid);
    edit.accept(tree);
    return assertRejected(rule, tree.toString());
  }

  public static String assertRejected(String rule, String json) {
    Rejection rejection = assertThrows(Rejection.class, () -> Checker.check(read(json)));
    assertThat(rejection.rule()).as(rejection.reason()).isEqualTo(rule);
    return rejection.reason();
  }
}

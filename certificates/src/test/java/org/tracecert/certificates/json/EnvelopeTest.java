package org.tracecert.certificates.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.writing.JsonOutput;

/** The top level of a certificate file. */
class EnvelopeTest {
  private static final String HEAD = "'format':1,\n'kind':'relation'";
  private static final String SOURCES = "'sources':[{'name':'é','sha256':'00'}]";
  private static final String BODY =
      "'problem':{'table':{'relation':{'letters':['a'],'contexts':['q'],'next':[[0]],'swaps':[[[]]]}}},\n"
          + "'verdict':'coherent',\n'witness':{'classes':{'classes':[0]}}";

  @Test
  void theKeysAreWrittenInOneOrderWhateverTheOrderRead() throws Exception {
    assertThat(written(read(file(HEAD, BODY)))).isEqualTo(file(HEAD, BODY));
    assertThat(written(read(file(BODY, SOURCES, HEAD)))).isEqualTo(file(HEAD, SOURCES, BODY));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingAndLineEndReads(String charset) throws Exception {
    String clean = file(HEAD, SOURCES, BODY);
    for (String mark : List.of("", "\uFEFF")) {
      byte[] saved = (mark + clean.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
      assertThat(written(CertificateJson.read("f", new ByteArrayInputStream(saved))))
          .isEqualTo(clean);
    }
  }

  @Test
  void anotherShapeIsRejected() {
    assertThat(rule(file("'format':1", BODY))).isEqualTo("json-missing-key");
    assertThat(rule(file("'kind':'relation'", BODY))).isEqualTo("json-missing-key");
    assertThat(rule(file(HEAD))).isEqualTo("json-missing-key");
    assertThat(rule(file("'kind':'other'", "'format':1"))).isEqualTo("json-kind");
    assertThat(rule(file("'note':0", HEAD, BODY))).isEqualTo("json-unknown-key");
    assertThat(rule(file(BODY, HEAD, BODY))).isEqualTo("json-duplicate-key");
  }

  @Test
  void aNumberBeforeTheKindDoesNotBecomeText() {
    assertThat(rule(file(BODY.replace("'a'", "1e999"), HEAD))).isEqualTo("json-type");
  }

  @Test
  void whatIsNoCertificateGetsItsPlace() {
    assertThat(complaint("")).isEqualTo("f:1:1: not a certificate: expected a JSON object");
    assertThat(complaint("\n  [")).isEqualTo("f:2:3: not a certificate: expected a JSON object");
    assertThat(complaint(file(HEAD, BODY) + "{}"))
        .isEqualTo("f:6:1: more text follows the certificate");
    assertThat(complaint(file("'format':3")))
        .isEqualTo("f:1:11: format 3 is unknown; this release reads formats 1 to 2");
    assertThat(complaint("{\n\"witness\":[")).isEqualTo("f:2:12: the certificate is cut short");
    assertThat(complaint("{,")).startsWith("f:1:3: not a certificate: ");
    assertThat(complaint("{\"witness\":" + "[".repeat(20_000)))
        .contains("nesting depth")
        .endsWith("(20000)");
    assertThat(complaint("{\"format\":NaN}")).endsWith("Non-standard token 'NaN'");
    assertThat(complaint("// note")).endsWith("comment?");
  }

  @Test
  void aStreamThatFailsIsUnreadable() {
    InputStream broken =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the disk is gone");
          }
        };
    assertThatThrownBy(() -> CertificateJson.read("f", broken))
        .hasMessage("f:1:1: the disk is gone");
  }

  private static String file(String... parts) {
    return ("{" + String.join(",\n", parts) + "}\n").replace('\'', '"');
  }

  private static String rule(String json) {
    return assertThrows(Rejection.class, () -> read(json)).rule();
  }

  private static String complaint(String json) {
    return assertThrows(UnreadableCertificate.class, () -> read(json)).getMessage();
  }

  private static CertificateFile read(String json) throws UnreadableCertificate {
    return CertificateJson.read(
        "f", new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
  }

  private static String written(CertificateFile file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JsonOutput.write(file, bytes);
    return bytes.toString(StandardCharsets.UTF_8);
  }
}

package org.tracecert.certificates.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.tests.support.Certificates;

class CheckerMainTest {
  private static final String VALID =
      """
      {"format":1,"kind":"relation","problem":{"built-in":{"relation":"tso"}},
      "verdict":"coherent","witness":{"theorem":{}}}
      """;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path folder;

  @Test
  void eachCertificateGetsALineAndTheHighestCodeWins() throws IOException {
    String good = file("good", VALID);
    String forged = file("for\nged", VALID.replace("coherent", "incoherent"));
    assertThat(run(text(VALID), good, "-")).isZero();
    assertThat(run(text(""), forged, good)).isEqualTo(1);
    assertThat(printed(out).lines().map(line -> line.replace(folder + File.separator, "")))
        .zipSatisfy(
            List.of(
                "valid: good: the built-in",
                "valid: -: the",
                "invalid: for\\u000aged: verdict: ",
                "valid: good"),
            (line, start) -> assertThat(line).startsWith(start));
    assertThat(printed(err)).isEmpty();
  }

  @Test
  void jsonHasTheFieldsOfTheCommand() throws IOException {
    String warned =
        file("a \"b\"", VALID.replace("{\"format\"", "{\"warnings\":[\"x:1:1: odd\"],\"format\""));
    assertThat(run(text("{"), "--json", warned, "-")).isEqualTo(2);
    List<ObjectNode> lines = printed(out).lines().map(Certificates::parse).toList();
    assertThat(lines)
        .extracting(line -> line.get("verdict").asText() + " " + line.get("checked"))
        .containsExactly("valid true", "error false");
    assertThat(lines.get(0).get("input").asText()).isEqualTo(warned);
    assertThat(lines.get(0).get("reason").asText()).startsWith("the built-in");
    assertThat(lines.get(0).get("warnings").get(0).asText())
        .endsWith("warning: as stated: x:1:1: odd");
    assertThat(printed(err)).contains("as stated: x:1:1: odd");
  }

  @Test
  void theVersionNamesTheFormat() {
    assertThat(run(text(""), "--version")).isZero();
    assertThat(printed(out))
        .startsWith("tracecert-checker ")
        .contains("certificate formats 1 to 2");
  }

  @Test
  void anUnreadableFileGetsNoVerdict() {
    assertThat(run(text("{"), "-")).isEqualTo(2);
    assertThat(run(text(""), folder.resolve("missing").toString())).isEqualTo(2);
    assertThat(printed(err))
        .startsWith("-:1:2: the certificate is cut short")
        .contains("missing:1:1: ");
    assertThat(printed(out)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--help -",
        "--timeout 5",
        "- --timeout",
        "--timeout 0 -",
        "--timeout=x -",
        "--timeouts5 -",
        "--other 5 -"
      })
  void badUsageIsExplained(String arguments) {
    assertThat(run(text(VALID), arguments.isEmpty() ? new String[0] : arguments.split(" ")))
        .isEqualTo(2);
    assertThat(printed(err)).startsWith("usage: ");
    assertThat(printed(out)).isEmpty();
  }

  @Test
  void theTimeoutEndsAReadingThatNeverWould() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      assertThat(run(new PipedInputStream(silent), "--timeout", "0.01", "-")).isEqualTo(3);
    }
    assertThat(printed(out)).startsWith("unknown: -: the time limit of 0.01 s");
    assertThat(run(text(VALID), "-", "--timeout=1000")).isZero();
  }

  @Test
  void anErrorIsOneLineAndNoVerdict() {
    assertThat(run(failing(new OutOfMemoryError()), "-")).isEqualTo(3);
    assertThat(run(failing(new StackOverflowError()), "-")).isEqualTo(3);
    assertThat(run(failing(new LinkageError("lost")), "-")).isEqualTo(4);
    assertThat(printed(out).lines())
        .containsExactly(
            "unknown: -: out of memory; give java a larger -Xmx",
            "unknown: -: the check went deeper than the stack allows");
    assertThat(printed(err).lines())
        .containsExactly("internal error: -: java.lang.LinkageError: lost");
  }

  @Test
  void aPipesSizeIsWhatHasBeenRead() throws IOException {
    AtomicLong total = new AtomicLong();
    assertThat(new CheckerMain.Counted(text("abc"), total).readAllBytes()).hasSize(3);
    assertThat(total).hasValue(3);
  }

  private int run(InputStream in, String... arguments) {
    return new CheckerMain(
            in,
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8))
        .run(arguments);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String printed(ByteArrayOutputStream stream) {
    return stream.toString(StandardCharsets.UTF_8);
  }

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  private static InputStream failing(Error error) {
    return new InputStream() {
      @Override
      public int read() {
        throw error;
      }
    };
  }
}

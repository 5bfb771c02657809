package org.tracecert.tests.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.product.Reading.gzip;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** Every reader gives the clean file's result on the file as people save it. */
class SavedFilesTest {
  private static final String MARK = "\uFEFF";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.product.Reading#all")
  void aTextFileMayBeSavedInAnyWay(Reading reading) throws IOException {
    String clean = Files.readString(reading.sample());
    assertSameResult(reading, clean.getBytes(UTF_8), variants(clean, reading.comment()));
  }

  @Test
  void soMayAListOfTests() throws IOException {
    String clean = Path.of("examples/litmus/SB.litmus").toAbsolutePath() + "\n";
    Map<String, byte[]> variants = variants(clean, "# %s");
    // A space in a file's name is no separator.
    variants.remove("tabs");
    assertSameResult(new Reading(folder, "", "litmus @{}"), clean.getBytes(UTF_8), variants);
  }

  @Test
  void aBinaryLogMayBeGzippedOrPiped() throws IOException {
    ByteBuffer log = ByteBuffer.allocate(34).putShort((short) 2).putInt(0).putInt(1).putLong(2);
    log.putLong(1 | 2 << 10).putLong(2 << 10);
    assertSameResult(
        new Reading(folder, "", "normalize {} --form lex"),
        log.array(),
        Map.of("gzip", gzip(log.array())));
  }

  private static Map<String, byte[]> variants(String clean, String comment) throws IOException {
    String windows = clean.replace("\n", "\r\n");
    Map<String, byte[]> variants = new LinkedHashMap<>();
    variants.put("CRLF", windows.getBytes(UTF_8));
    variants.put("CR", clean.replace('\n', '\r').getBytes(UTF_8));
    variants.put("byte-order mark", (MARK + clean).getBytes(UTF_8));
    variants.put("UTF-16 from Notepad", (MARK + windows).getBytes(UTF_16LE));
    variants.put("UTF-16 with no mark", clean.getBytes(UTF_16BE));
    variants.put("UTF-32", (MARK + clean).getBytes(Charset.forName("UTF-32LE")));
    // Spaces between quotes are content.
    variants.put(
        "tabs",
        clean.replaceAll("(\"[^\"\n]*\") ?| ", "$1\t").replaceAll("(?m)^", "\t").getBytes(UTF_8));
    variants.put("blank lines", ("\n" + clean.replace("\n", "\n\n \n")).getBytes(UTF_8));
    variants.put("trailing spaces", clean.replace("\n", " \t \n").getBytes(UTF_8));
    variants.put("no last newline", clean.stripTrailing().getBytes(UTF_8));
    variants.put("gzip", gzip(clean.getBytes(UTF_8)));
    variants.put("gzipped UTF-16", gzip((MARK + windows).getBytes(UTF_16LE)));
    if (!comment.isEmpty()) {
      String line = comment.formatted("Grüße, déjà vu") + "\n";
      variants.put("Latin-1 comments", (line + clean + line).getBytes(ISO_8859_1));
    }
    return variants;
  }

  private void assertSameResult(Reading reading, byte[] clean, Map<String, byte[]> variants)
      throws IOException {
    String expected = fromFile(reading, clean);
    assertThat(expected).matches("(?s)exit [01]\n.+");
    SoftAssertions softly = new SoftAssertions();
    for (Map.Entry<String, byte[]> variant : variants.entrySet()) {
      softly
          .assertThat(fromFile(reading, variant.getValue()))
          .as(variant.getKey())
          .isEqualTo(expected);
    }
    softly.assertThat(fromPipe(reading, clean)).as("standard input").isEqualTo(expected);
    softly
        .assertThat(fromPipe(reading, gzip(clean)))
        .as("gzip on standard input")
        .isEqualTo(expected);
    softly.assertAll();
  }

  private String fromFile(Reading reading, byte[] content) throws IOException {
    String file = Files.write(folder.resolve("input"), content).toString();
    return result(reading, file).replace(file, "<stdin>");
  }

  private String fromPipe(Reading reading, byte[] content) throws IOException {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(content));
    try {
      return result(reading, "-");
    } finally {
      System.setIn(real);
    }
  }

  /** The translation of a While program names the line and column of each statement, which move. */
  private static String withoutPositions(ObjectNode certificate) {
    String json = certificate.without("sources").toString();
    return certificate.at("/problem/program").has("source")
        ? json.replaceAll("\"line\":\\d+,\"column\":\\d+|\"\\d+:\\d+", "")
        : json;
  }

  /** For a question, its certificates less their sources. For the other commands, the output. */
  private String result(Reading reading, String file) throws IOException {
    Path proofs = Files.createTempDirectory(folder, "proofs");
    List<String> arguments = new ArrayList<>();
    Stream.of(reading.on("{}").split(" ")).forEach(word -> arguments.add(word.replace("{}", file)));
    if (reading.answersAQuestion()) {
      arguments.addAll(List.of("--no-check", "--cert", proofs.toString()));
    }
    Cli run = Cli.run(arguments.toArray());
    StringBuilder result = new StringBuilder("exit " + run.exit() + "\n");
    if (run.exit() > 1 || !reading.answersAQuestion()) {
      result.append(run.out()).append(run.err());
    }
    try (Stream<Path> files = Files.list(proofs)) {
      for (Path proof : files.sorted().toList()) {
        result.append(withoutPositions(Certificates.parse(Files.readString(proof))));
      }
    }
    return result.toString();
  }
}

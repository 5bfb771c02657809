package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertRejected;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Mutants;

/** The strict JSON form, on a certificate of one kind. The reader is the same for all. */
class CertificateJsonTest {
  private static final String VALID =
      """
      {"format":1,"kind":"equivalence","problem":{"logs":{"relation":"memory",
      "ignored":{"locations":false,"ops":[]},"left":["T1|r(x)|1","T2|r(x)|1"],
      "right":["T2|r(x)|1","T1|r(x)|1"]}},"verdict":"equivalent",
      "witness":{"rewrite":{"moves":{"events":[1],"to":[0]}}}}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "json-unknown-key; \"format\":1,; \"format\":1,\"note\":0,",
        "json-unknown-key; \"format\":1,; \"note\":0,\"format\":1,",
        "json-unknown-key; \"to\":[0]; \"to\":[0],\"by\":[]",
        "json-unknown-key; rewrite; rewind",
        "json-duplicate-key; \"verdict\":; \"verdict\":\"different\",\"verdict\":",
        "json-duplicate-key; \"to\":[0]; \"to\":[1],\"to\":[0]",
        "json-missing-key; \"format\":1,; ''",
        "json-missing-key; \"locations\":false,; ''",
        "json-kind; equivalence; equality",
        "json-type; [1]; [1.0]",
        "json-type; [1]; [\"1\"]",
        "json-type; [1]; [null]",
        "json-type; [1]; [4294967297]",
        "json-type; [1]; [18446744073709551617]",
        "json-type; false; 0",
        "json-type; \"equivalent\"; \"EQUIVALENT\"",
        "json-type; [0]}}; [0]}},\"surplus\":{}"
      })
  void anotherShapeIsInvalid(String rule, String from, String to) throws IOException {
    String forged = VALID.replace(from, to);
    assertRejected(rule, forged);
    assertThat(check(forged).exits(1).out()).startsWith("invalid").contains(rule);
  }

  @Test
  void keysMayComeInAnyOrderAndTextInAnyUnicodeEncoding() throws IOException {
    ObjectNode tree = Certificates.parse(VALID);
    tree.set("kind", tree.remove("kind"));
    check(tree.toPrettyString()).exits(0);
    assertRejected(
        "json-duplicate-key", tree.toString().replace("\"to\":[0]", "\"to\":[1],\"to\":[0]"));
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Cli.run(
              "check",
              Files.writeString(
                  folder.resolve("saved"), "\uFEFF" + VALID.replace("\n", "\r\n"), charset))
          .exits(0);
    }
  }

  @Test
  void whatIsNoJsonIsBadInput() throws IOException {
    for (String text :
        List.of(
            "",
            "[]",
            "T1|r(x)|1",
            VALID + "{}",
            VALID.substring(0, 100),
            VALID.replace(":1,", ":2,"),
            "{\"a\":" + "[".repeat(100_000))) {
      assertThat(check(text).exits(2).err()).containsPattern("proof.json:\\d+:\\d+: ");
    }
  }

  @Test
  void aBatchGoesOnAndEndsWithItsHighestCode() throws IOException {
    Files.writeString(folder.resolve("a.json"), VALID.replace("[0]", "[1]"));
    Files.writeString(folder.resolve("b.json"), "{");
    Files.writeString(folder.resolve("c.json"), VALID);
    assertThat(Cli.run("check", folder, "--json").exits(2).jsonLines())
        .extracting(line -> line.get("verdict").asText())
        .containsExactly("invalid", "error", "valid");
  }

  @Test
  void damagedTextIsJudgedOrRefused() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < Mutants.rounds(300); round++) {
      String damaged = Mutants.text(VALID, random);
      assertThat(check(damaged).exit()).as(damaged).isBetween(0, 2);
    }
  }

  @Test
  void namesCannotWriteLinesOfTheirOwn() throws IOException {
    Cli result =
        check(VALID.replace("T2|r(x)|1\"],\n", "T3\\nvalid: \\u001b[2J|r(x)|1\"],\n")).exits(1);
    assertThat(result.out().lines()).singleElement().asString().doesNotContain("\u001b");
  }

  private Cli check(String text) throws IOException {
    return Cli.run("check", Files.writeString(folder.resolve("proof.json"), text));
  }
}

package org.tracecert.cli.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.equivalence.TraceAnswers;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** The commands about traces, as a user runs them. */
class EquivCommandTest {
  private static final String EXAMPLES = "examples/equivalence/";
  private static final String BEFORE = EXAMPLES + "before.std";
  private static final String AFTER = EXAMPLES + "after.std";
  private static final String OVERTAKEN = EXAMPLES + "overtaken.std";

  @TempDir Path folder;

  @Test
  void aDifferenceNamesBothEventsWithTheirLines() {
    assertThat(Cli.run("equiv", BEFORE, OVERTAKEN).exits(1).out())
        .startsWith("different")
        .contains(
            "both acquire or release the lock account",
            "T1|rel(account)|33  at " + BEFORE + ":8 and " + OVERTAKEN + ":13");
    assertThat(Cli.run("equiv", BEFORE, OVERTAKEN, "--json").json().get("events").get(1).toString())
        .isEqualTo("{\"event\":\"T2|acq(account)|42\",\"left\":11,\"right\":7}");
  }

  @Test
  void ignoringIsPartOfTheProblem() throws IOException {
    Path left = Files.writeString(folder.resolve("l"), "T1|req(m)|1\nT1|acq(m)|1\nT1|w(x)|2\n");
    Path right = Files.writeString(folder.resolve("r"), "T1|acq(m)|1\n\nT1|w(x)|3\n");
    assertThat(Cli.run("equiv", left, right).exits(1).out())
        .contains("the right lacks", "T1|req(m)|1  at " + left + ":1");
    assertThat(Cli.run("equiv", left, right, "--ignore", "req").exits(1).out())
        .contains("T1|w(x)|2  at " + left + ":3");
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", left, right, "--ignore", "req,branch", "--ignore-locations", "--cert", proof)
        .exits(0);
    assertThat(Cli.run("check", proof, "--against", left, right).exits(0).out())
        .contains("ignoring locations and branch events and req events");
    assertThat(Cli.run("equiv", left, right, "--ignore", "read").exits(2).err())
        .contains("'read' is none of");
  }

  @Test
  void againstRequiresTheSameProblem() throws IOException {
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", BEFORE, AFTER, "--cert", proof).exits(0);
    assertThat(Cli.run("check", proof, "--against", BEFORE, OVERTAKEN).exits(1).out())
        .contains("another problem");
    Cli.run("check", proof, "--against", BEFORE).exits(2);
    String relation = EXAMPLES + "buffer.rel";
    String left = EXAMPLES + "read-first.txt";
    String right = EXAMPLES + "drained.txt";
    assertThat(
            Cli.run("equiv", left, right, "--relation", relation, "--cert", proof).exits(1).out())
        .contains("(letter 3)");
    Cli.run("check", proof, "--against", relation, left, right).exits(0);
    Path wider =
        Files.writeString(
            folder.resolve("wider"), Files.readString(Path.of(relation)) + "independent w r\n");
    Cli.run("check", proof, "--against", left, right, wider).exits(1);
  }

  @Test
  void showListsSwapsThatLeadToTheRight() throws IOException {
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", BEFORE, AFTER, "--cert", proof).exits(0);
    assertThat(Cli.run("show", proof).exits(0).out())
        .contains("move 1: event 4, T1|r(rate)|30, goes left to position 3");
    List<String> word = Files.readAllLines(Path.of(BEFORE));
    Pattern.compile("positions (\\d+) and")
        .matcher(Cli.run("show", proof, "--swaps").exits(0).out())
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .forEach(at -> Collections.swap(word, at - 1, at));
    assertThat(word).isEqualTo(Files.readAllLines(Path.of(AFTER)));
  }

  @Test
  void anIncoherentRelationIsExplainedAndRefused() throws IOException {
    String relation = EXAMPLES + "incoherent.rel";
    assertThat(Cli.run("relation", relation).exits(1).out())
        .contains("condition 2", "load and store are dependent after tick (context late)");
    Path word = Files.writeString(folder.resolve("word"), "load");
    assertThat(Cli.run("equiv", word, word, "--relation", relation).exits(2).err())
        .startsWith(relation + ":1:1: the relation is incoherent");
    Cli.run("normalize", word, "--form", "lex", "--relation", relation).exits(2);
    assertThat(Cli.run("relation", "tso").exits(0).out()).startsWith("coherent");
  }

  @Test
  void showListsTheClassesOfACoherentRelation() {
    Path proof = folder.resolve("proof.json");
    Cli.run("relation", EXAMPLES + "buffer.rel", "--cert", proof).exits(0);
    assertThat(Cli.run("show", proof).exits(0).out())
        .contains("context idle: class 0", "context pending: class 1");
  }

  @Test
  void showDoesNotMultiplyALongNameByItsUses() throws IOException {
    String name = "a".repeat(10_000);
    RelationCertificate certificate =
        new RelationCertificate(
            new RelationCertificate.Table(
                TraceSamples.relation(TraceSamples.INCOHERENT.replace(" a ", " " + name + " "))),
            RelationCertificate.Verdict.INCOHERENT,
            new RelationCertificate.Incoherence(2, new int[100], 0, 2, 1));
    Path proof = Files.writeString(folder.resolve("proof.json"), Certificates.text(certificate));
    assertThat(Cli.run("show", proof).exits(0).out().length()).isLessThan(30_000);
  }

  @Test
  void normalFormsArePrintedAsTheThesisWritesThem() throws IOException {
    Path relation =
        Files.writeString(folder.resolve("r.rel"), TraceSamples.ABCD.replace(';', '\n'));
    Path word = Files.writeString(folder.resolve("word"), "b d a c");
    assertThat(
            Cli.run("normalize", word, "--form", "foata", "--relation", relation)
                .exits(0)
                .out()
                .strip())
        .isEqualTo("(a b d)(c)");
    assertThat(
            Cli.run("normalize", word, "--form", "lex", "--relation", relation, "--json")
                .json()
                .get("word")
                .toString())
        .isEqualTo("[\"a\",\"b\",\"c\",\"d\"]");
  }

  @Test
  void badInputLeavesAnEarlierCertificateAlone() throws IOException {
    Path proof = Files.writeString(folder.resolve("proof.json"), "earlier");
    Path missing = folder.resolve("missing.std");
    Cli result = Cli.run("equiv", BEFORE, missing, "--cert", proof, "--json").exits(2);
    assertThat(result.err().strip()).isEqualTo(missing + ":1:1: no such file");
    assertThat(result.json().get("verdict").asText()).isEqualTo("error");
    assertThat(proof).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("proof.json");
    assertThat(Cli.run("equiv", BEFORE, proof, "--cert", proof).exits(2).err())
        .contains("it is an input");
  }

  @Test
  void standardInputIsOneSideAtMost() {
    InputStream usual = System.in;
    System.setIn(new ByteArrayInputStream("T1|w(x)|1\n".getBytes(StandardCharsets.UTF_8)));
    try {
      assertThat(Cli.run("equiv", "-", "-").exits(2).err())
          .startsWith("<stdin>:1:1: standard input can be read only once");
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void anUnknownRelationIsToldTheBuiltInOnes() {
    assertThat(Cli.run("equiv", BEFORE, AFTER, "--relation", "sc").exits(2).err())
        .startsWith("sc:1:1: no such file; the built-in relations are memory and tso");
  }

  @Test
  void aNameInACertificateCannotStartALine() throws IOException {
    String text =
        Certificates.text(
            TraceAnswers.normalize(
                NormalFormProblem.Form.LEX, LogRelation.MEMORY, List.of("T1|w(x)|1")));
    Path proof =
        Files.writeString(folder.resolve("proof.json"), text.replace("T1", "T\\u0085valid"));
    assertThat(Cli.run("show", proof).exits(0).out().lines())
        .anyMatch(line -> line.endsWith("valid|w(x)|1"))
        .noneMatch(line -> line.startsWith("valid"));
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    Cli.run("equiv", BEFORE, AFTER, "--cert", folder.resolve("one.gz")).exits(0);
    assertThat(
            Cli.run(
                    "equiv",
                    Path.of(BEFORE).toAbsolutePath(),
                    AFTER,
                    "--no-check",
                    "--cert",
                    folder.resolve("two.gz"))
                .exits(0)
                .out())
        .contains("not checked");
    assertThat(folder.resolve("one.gz")).hasSameBinaryContentAs(folder.resolve("two.gz"));
  }
}

package org.tracecert.cli.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.equivalence.BruteForceRenamings;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** {@code classes}, {@code equiv --rename}, and the diagnosis of a difference. */
class ClassesCommandTest {
  private static final String RUNS = "examples/equivalence/runs";
  private static final String FIRST = RUNS + "/run1.std";

  @TempDir Path folder;

  @Test
  void aFolderIsGroupedAndCheckedAgainstItself() throws IOException {
    Path proof = folder.resolve("proof.json");
    assertThat(
            Cli.run("classes", RUNS, "--rename", "--strict", "--json", "--cert", proof)
                .exits(0)
                .json()
                .get("classes")
                .toString()
                .replace(RUNS + "/run", ""))
        .isEqualTo("[[\"1.std\",\"2.std\",\"4.std\"],[\"3.std\"]]");
    assertThat(Certificates.parse(Files.readString(proof)).get("sources")).hasSize(4);
    Cli.run("check", proof, "--against", RUNS).exits(0);
    assertThat(Cli.run("check", proof, "--against", RUNS, FIRST).exits(1).out())
        .contains("another problem");
    Path page = folder.resolve("page.html");
    Cli.run("show", proof, "--html", page, "--against", RUNS).exits(0);
    assertThat(page)
        .content()
        .contains(
            "4 runs in 2 classes, up to renaming",
            "3 runs</text>",
            "class 2: T23|acq(Account@70de)")
        .doesNotContain("not verified");
  }

  @Test
  void namesThatDifferGetAHint() {
    assertThat(Cli.run("classes", RUNS).exits(0).out())
        .startsWith("grouped: 4 runs in 4 classes")
        .contains("only names differ; try --rename");
  }

  @Test
  void aFolderIsReadInNaturalOrderWithoutWhatIsNoRun() throws IOException {
    for (String name : List.of("run10.std", "run2.std")) {
      Files.writeString(folder.resolve(name), "T1|rel(" + name + ")|1");
    }
    for (String name : List.of("._run2.std", "notes.md", "run2.std~")) {
      Files.writeString(folder.resolve(name), "no log");
    }
    Path proof = folder.resolve("proof.json");
    Cli.run("classes", folder, "--cert", proof).exits(0);
    JsonNode result = Cli.run("classes", folder, "--json").exits(0).json();
    assertThat(result.get("classes").toString().replace(folder + "/", ""))
        .isEqualTo("[[\"run2.std\"],[\"run10.std\"]]");
    assertThat(result.get("warnings"))
        .singleElement()
        .asString()
        .contains("run2.std:1:1", "the first of 2 such warnings");
    Files.writeString(folder.resolve("run3.std"), "T1|w(x)");
    assertThat(Cli.run("classes", folder).exits(2).err()).contains("run3.std:1:8: ");
    assertThat(Cli.run("classes", Files.createDirectory(folder.resolve("none"))).exits(2).err())
        .contains("none:1:1: this folder has no run");
  }

  @Test
  void wordsAreGroupedButNotRenamed() {
    String relation = "examples/equivalence/buffer.rel";
    String one = "examples/equivalence/drained.txt";
    String other = "examples/equivalence/read-first.txt";
    Path proof = folder.resolve("proof.json");
    assertThat(
            Cli.run("classes", one, other, one, "--relation", relation, "--cert", proof)
                .exits(0)
                .out())
        .contains("3 runs in 2 classes", "class 1 has ");
    Cli.run("check", proof, "--against", one, other, one, relation).exits(0);
    assertThat(Cli.run("check", proof, "--against", one, other, one).exits(0).out())
        .contains("the relation is the certificate's own");
    assertThat(Cli.run("equiv", one, other, "--relation", relation, "--rename").exits(2).err())
        .contains("--rename is for recorded executions");
  }

  @Test
  void aRenamingIsGivenInFull() {
    Path proof = folder.resolve("proof.json");
    JsonNode renaming =
        Cli.run("equiv", FIRST, RUNS + "/run2.std", "--rename", "--json", "--cert", proof)
            .exits(0)
            .json()
            .get("renaming");
    assertThat(renaming.get("threads").toString())
        .isEqualTo("{\"T21\":\"T24\",\"T22\":\"T23\",\"main\":\"main\"}");
    assertThat(renaming.get("locks").toString()).isEqualTo("{\"Account@4e25\":\"Account@1b6d\"}");
    assertThat(Cli.run("check", proof, "--against", FIRST, RUNS + "/run2.std").exits(0).out())
        .contains("up to a one-to-one renaming");
  }

  @Test
  void tooMuchSymmetryIsUnknown() throws IOException {
    Path left = Files.write(folder.resolve("left"), BruteForceRenamings.rings(6, 6, 6, 6));
    Path right = Files.write(folder.resolve("right"), BruteForceRenamings.rings(6, 6, 6, 3, 3));
    assertThat(Cli.run("equiv", left, right, "--rename", "--max-states", 100).exits(3).out())
        .startsWith("unknown: too many threads look alike");
  }

  @Test
  void theDiagnosisLooksPastValuesAndIsNotCalledChecked() throws IOException {
    Path left =
        Files.writeString(
            folder.resolve("left"), "A|w(x)|a:1|1\nB|r(x)|b:2|1\nA|rmw(hits)|c:3\nB|rmw(hits)|c:3");
    Path right =
        Files.writeString(
            folder.resolve("right"),
            "B|r(x)|b:2|0\nA|w(x)|a:1|1\nB|rmw(hits)|c:3\nA|rmw(hits)|c:3");
    JsonNode diagnosis = Cli.run("equiv", left, right, "--json").exits(1).json().get("diagnosis");
    assertThat(diagnosis.get("checked").asBoolean()).isFalse();
    assertThat(diagnosis.get("variables").toString()).isEqualTo("[\"x\",\"hits\"]");
    assertThat(diagnosis.at("/parting/right/event").asText()).isEqualTo("B|r(x)|b:2|0");
    assertThat(diagnosis.get("reads")).hasSize(3);
    assertThat(diagnosis.at("/reads/0/writeOnLeft/line").asInt()).isEqualTo(1);
    assertThat(diagnosis.at("/reads/0").has("writeOnRight")).isFalse();
    Path proof = folder.resolve("proof.json");
    Cli.run("equiv", left, right, "--ignore-variables", "x,hi*", "--cert", proof).exits(0);
    assertThat(Cli.run("check", proof, "--against", left, right).exits(0).out())
        .contains(
            "ignoring each variable that matches \"hi*\" and each variable that matches \"x\"");
  }

  /** Each row is a command on the corpus's faults, its exit code, and a part of its output. */
  @ParameterizedTest
  @CsvSource({
    "equiv values-a.std values-b.std, 0, seems to hold a value",
    "equiv timestamps-a.std timestamps-b.std, 0, seems to hold a time",
    "equiv fork-name-a.std fork-name-b.std, 0, is 'Thread-12' meant?",
    "equiv impossible.std impossible.std, 0, after its join",
    "equiv empty.std empty.std, 0, has no events",
    "equiv plain.std comments.std --strict, 0, equivalent",
    "equiv renumbered-a.std renumbered-b.std, 1, only locations differ",
    "equiv null-op.std null-op.std --strict, 0, 12 and 12 events",
    "normalize --form lex begin-prefix.std --strict, 0, T1|end|2",
    "relation commas.rel, 2, a comma is part of a name"
  })
  void knownSlips(String command, int exit, String said) {
    Cli run =
        Cli.run(
            Arrays.stream(command.split(" "))
                .map(word -> word.contains(".") ? Shared.data("faults/" + word) : word)
                .toArray());
    assertThat(run.exits(exit).out() + run.err()).contains(said);
  }
}

package org.tracecert.cli.races;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Mutants;

/** {@code races}, {@code atomicity} and the audit of a race report, as a user meets them. */
class RacesCommandTest {
  private static final String COUNTER = "examples/races/counter.std";
  private static final String RAPID =
      """
      Race detected at event 8 : B|r(count)|Counter.java:15
      Analysis complete
      Number of 'racy' events found = 1
      Time for analysis = 3 milliseconds
      """;

  @TempDir private Path folder;

  @Test
  void theTextNamesLinesVariableAccessesAndLocks() {
    assertThat(Cli.run("races", COUNTER).exits(1).out().lines().limit(4))
        .containsExactly(
            "racy: 1 racy event under syncp",
            "1 race on count between Counter.java:10 and Counter.java:15:",
            "  event 6: A writes count at Counter.java:10, holding lock",
            "  event 8: B reads count at Counter.java:15, holding no lock");
    JsonNode race = Cli.run("races", COUNTER, "--json").json().get("races").get(0);
    assertThat(List.of(race.get("event").asInt(), race.get("partner").asInt()))
        .containsExactly(8, 6);
  }

  @Test
  void racesBetweenTheSameLinesAreOneGroup() throws IOException {
    Path log =
        write("# a comment\nA|racq(l)|f:1\nA|w(x)|f:2\nA|w(y)|f:2\nB|r(x)|f:3\nB|r(y)|f:3\n");
    assertThat(Cli.run("races", log, "--order", "hb").exits(1).out())
        .contains("2 races on x, y between f:2 and f:3")
        .contains("event 2 (line 3 of the log): A writes x at f:2, holding l (shared)");
  }

  @ParameterizedTest
  @CsvSource({
    "A|vw(f)|2 B|vr(f)|3, 0",
    "A|rmw(latch)|2 C|rmw(latch)|2 B|vr(latch)|3, 0",
    "A|fork(B)|2, 0",
    "B|join(A)|2, 0",
    "A|acq(l)|2 A|w(f)|2 A|rel(l)|2 B|racq(l)|3 B|r(f)|3 B|rrel(l)|3, 0",
    "B|vr(f)|3 A|vw(f)|2, 1",
    "A|vw(f)|2 B|vw(f)|3, 1",
    "A|racq(l)|2 A|rrel(l)|2 B|racq(l)|3 B|rrel(l)|3, 1"
  })
  void aHandOverIsRaceFreeUnderEveryOrder(String means, int exit) throws IOException {
    List<String> events = List.of(("A|w(x)|1 " + means + " B|r(x)|4").split(" ", -1));
    Path log = write(String.join("\n", events));
    for (String order : List.of("hb", "shb", "syncp")) {
      Cli.run("races", log, "--order", order).exits(exit);
    }
    Cli.run("races", log, "--pair", 1, events.size()).exits(exit);
  }

  @Test
  void eachStepOfPredictionFindsMore() {
    Cli.run("races", "examples/races/hidden.std", "--order", "shb").exits(0);
    Cli.run("races", "examples/races/hidden.std").exits(1);
    Cli.run("races", "examples/races/reversed.std").exits(0);
    Cli.run("races", "examples/races/reversed.std", "--pair", 6, 2).exits(1);
  }

  @Test
  void aBadPairGetsItsPlaceAndCause() {
    assertThat(Cli.run("races", COUNTER, "--pair", 5, 8).exits(2).err())
        .startsWith(COUNTER + ":8:")
        .contains("neither writes");
    assertThat(Cli.run("races", COUNTER, "--pair", 0, 8).exits(2).err())
        .contains("there is no event 0");
    assertThat(Cli.run("races", COUNTER, "--pair", 6, 8, "--order", "hb").exits(2).err())
        .contains("no --order");
    assertThat(Cli.run("races", COUNTER, "--order", "wcp").exits(2).err())
        .contains("none of hb, shb, syncp");
  }

  @Test
  void aFolderGetsOneCertificateForEachLog() {
    Path proofs = folder.resolve("proofs");
    assertThat(
            Cli.run("atomicity", "examples/atomicity", "--json", "--cert", proofs)
                .exits(1)
                .jsonLines())
        .extracting(line -> line.get("verdict").asText() + " " + line.get("cycle").size())
        .containsExactly("atomic 0", "not-atomic 2");
    Cli.run("check", proofs, "--against", "examples/atomicity").exits(0);
  }

  @Test
  void missingAndUnmatchedBlocksAreWarnedOf() throws IOException {
    assertThat(Cli.run("atomicity", COUNTER).exits(0).err()).contains("the log has no begin");
    assertThat(Cli.run("atomicity", write("A|end|1\nA|begin|2\n")).exits(0).err())
        .contains(":1:1: warning: this end has no begin", ":2:1: warning: this block has no end");
  }

  @Test
  void anIllFormedLogGetsItsWarningAndItsCondition() throws IOException {
    Cli run = Cli.run("races", write("A|acq(l)|1\nB|acq(l)|2\nA|w(x)|3\nB|w(x)|4\n")).exits(1);
    assertThat(run.err()).contains(":2:1: warning:");
    assertThat(run.out()).contains("overlap in the log itself");
  }

  @Test
  void aReportIsToldFromALitmusLogByItsContent() throws IOException {
    assertThat(Cli.run("audit", write(RAPID), COUNTER).exits(0).out())
        .startsWith("confirmed under syncp");
    JsonNode list =
        Cli.run("audit", "examples/races/counter-report.txt", COUNTER, "--json").exits(1).json();
    assertThat(list.get("spuriousPairs").toString()).isEqualTo("[[1,5]]");
    assertThat(list.get("spurious").toString()).isEqualTo("[5]");
    assertThat(Cli.run("audit", write("# none\n"), COUNTER, "--order", "hb").exits(1).out())
        .contains("missed event 8");
    assertThat(Cli.run("audit", write(RAPID), COUNTER, "--model", "tso").exits(2).err())
        .contains("is for litmus logs");
  }

  @Test
  void aBadReportGetsItsPlaceAndCause() throws IOException {
    Map<String, String> causes =
        Map.of(
            RAPID.replace("B|r", "A|r"),
            ":1:28: the report is about another log",
            RAPID.replace("event 8", "event 12"),
            ":1:24: there is no event 12",
            RAPID.replace("= 1", "= 2"),
            ":3:33: the report counts 2 racy events, but lists 1",
            RAPID.replace(" : ", " "),
            ":1:1: expected 'Race detected at event",
            "8\n99999999999999999999\n",
            ":2:1: there is no event",
            "8\n5 6\n",
            ":2:1: events 5, A|r(count)|Counter.java:10, and 6",
            "8\n6 8 11\n",
            ":2:5: expected one or two");
    for (Map.Entry<String, String> bad : causes.entrySet()) {
      assertThat(Cli.run("audit", write(bad.getKey()), COUNTER).exits(2).err())
          .contains(bad.getValue());
    }
    assertThat(
            Cli.run("audit", write(RAPID.lines().findFirst().orElseThrow()), COUNTER)
                .exits(0)
                .err())
        .contains("may have stopped early");
  }

  @Property(seed = "1", tries = 150)
  void aDamagedReportIsJudgedOrRefused(@ForAll long seed, @ForAll boolean rapid)
      throws IOException {
    Path report = Files.createTempFile("report", ".txt");
    try {
      Files.writeString(
          report, Mutants.text(rapid ? RAPID : "# races\n6, 8\n8\n", new Random(seed)));
      Cli run = Cli.run("audit", report, COUNTER, "--order", "hb");
      assertThat(run.exit()).isBetween(0, 2);
      if (run.exit() == 2) {
        assertThat(run.err()).containsPattern("\\.txt:\\d+:\\d+: ");
      }
    } finally {
      Files.delete(report);
    }
  }

  @Test
  void anAuditWritesItsPageAndItsJunitFile() throws IOException {
    Path page = folder.resolve("audit.html");
    Path junit = folder.resolve("audit.xml");
    Path proof = folder.resolve("audit.json");
    Path log = write("A|w(<b>x)|1\nB|w(<b>x)|2\nB|w(y)|3\nB|acq(l)|4\nB|acq(l)|4\nC|rel(l)|5\n");
    Path report = write("3\n");
    Cli.run("audit", report, log, "--html", page, "--junit", junit, "--cert", proof).exits(1);
    assertThat(Files.readString(page))
        .contains("Spurious", "Missed", "<svg", "Warnings", "&lt;b&gt;x")
        .doesNotContain("<b>");
    assertThat(Files.readString(junit)).contains("tests=\"2\" failures=\"2\"", "missed event 2");
    Cli.run("check", proof, "--against", report, log).exits(0);
    Cli.run("check", proof, "--against", write("2\n"), log).exits(1);
  }

  @Test
  void showDrawsTheReordering() throws IOException {
    Path proof = folder.resolve("proof.json");
    Path page = folder.resolve("page.html");
    Cli.run("races", "examples/races/hidden.std", "--cert", proof).exits(1);
    Cli.run("show", proof, "--html", page).exits(0);
    assertThat(Files.readString(page))
        .containsSubsequence("5: acq(log)", "7: rel(log)", "1: w(config)", "8: r(config)")
        .contains("both are next after B up to event 7")
        .doesNotContain("2: acq(log)");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text);
  }
}

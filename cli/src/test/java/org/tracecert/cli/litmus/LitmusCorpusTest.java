package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Shared;

/** The public tests give herd7's log, line for line, with every certificate checked. */
class LitmusCorpusTest {

  @ParameterizedTest
  @CsvSource({
    "aarch64, armv8, 4657",
    "x86, tso, 455",
    "x86, pso, 455",
    "x86, sc, 455",
    "x86_64, tso, 2356",
    "x86_64, pso, 2356",
    "x86_64, sc, 2356",
    "heavy, armv8, 21"
  })
  void equalsTheReferenceLogs(String folder, String model, int tests) throws IOException {
    Path root = Shared.data("litmus/" + folder);
    List<String> expected = HerdLogs.entries(root, model + ".log");
    assertThat(expected).hasSize(folder.equals("heavy") ? tests - 3 : tests);
    assertThat(HerdLogs.lacking(expected, log(model, root, tests))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "7.58, aarch64.cat, aarch64, armv8.log, 4657",
    "next, aarch64.cat, aarch64, armv8.log, 4657",
    "next, x86tso.cat, x86, tso.log, 455",
    "7.58, x86tso-mixed.cat, x86_64, tso.log, 2356",
    "next, x86tso-mixed.cat, x86_64, tso.log, 2356"
  })
  void herdtoolsOwnFilesGiveTheSame(
      String edition, String file, String folder, String log, int tests) throws IOException {
    String name = "herd/libdir/" + file;
    Path model = edition.equals("next") ? Herdtools.next(name) : Herdtools.release(name);
    Path root = Shared.data("litmus/" + folder);
    // The newer edition of Arm's model has other flags.
    UnaryOperator<String> compared =
        entry -> edition.equals("next") ? entry.replaceAll("(?m)^Flag .*\n", "") : entry;
    assertThat(
            HerdLogs.lacking(
                HerdLogs.entries(root, log).stream().map(compared).toList(),
                log(model, root, tests).stream().map(compared).toList()))
        .isEmpty();
  }

  /** The error on exchanges lies in that release's model, so the model gives it here too. */
  @Test
  void theOlderX86ModelHasHerdsErrorOnExchanges() throws IOException {
    Path model = Herdtools.release("herd/libdir/x86tso.cat");
    List<String> stock = HerdLogs.entries(Shared.data("litmus/audit"), "herd7-xchg.log");
    assertThat(stock).hasSize(48);
    assertThat(HerdLogs.lacking(stock, log(model, Shared.data("litmus/x86"), 455))).isEmpty();
  }

  @Test
  void armHasChangedItsRuleForNonShareableBarriers() {
    Path test = Shared.data("faults/nsh.litmus");
    Path older = Herdtools.release("herd/libdir/aarch64.cat");
    assertThat(Cli.run("litmus", "-model", older, test).exits(0).out()).contains("\nOk\n");
    Path newer = Herdtools.next("herd/libdir");
    assertThat(Cli.run("litmus", "-I", newer, "-model", "aarch64.cat", test).exits(0).out())
        .contains("\nNo\n", "Flag Shareability-argument-for-DMB-is-deprecated");
  }

  private static List<String> log(Object model, Path folder, int tests) {
    List<String> entries =
        HerdLogs.entries(Cli.run("litmus", "--model", model, folder).exits(0).out());
    assertThat(entries.size()).isEqualTo(tests);
    return entries;
  }

  @Test
  void refutesJustHerdsErrorsOnExchanges() throws IOException {
    Path audit = Shared.data("litmus/audit");
    List<JsonNode> results =
        Cli.run("audit", "--json", audit.resolve("herd7-xchg.log"), Shared.data("litmus/x86"))
            .exits(1)
            .jsonLines();
    assertThat(results).allMatch(result -> result.get("checked").asBoolean());
    assertThat(results)
        .filteredOn(result -> result.get("verdict").asText().equals("refuted"))
        .map(result -> result.get("name").asText())
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(audit.resolve("herd7-xchg.refuted")));
  }

  @Test
  void confirmsTheHardwareLog() {
    Path log = Shared.data("litmus/audit/litmus7-hardware.log");
    Path tests = Shared.data("litmus/x86_64/BASIC_2_THREAD");
    assertThat(Cli.run("audit", log, tests).exits(0).out()).contains("21 confirmed, 0 refuted");
    assertThat(Cli.run("audit", "--model", "sc", log, tests).exits(1).out())
        .contains("refuted SB\n");
  }
}

package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** The public tests give herd7's log, line for line, with every certificate checked. */
class LitmusCorpusTest {

  /** The entries of a log, less the lines that only herd7 can print. */
  private static List<String> entries(String log) {
    return Arrays.stream(log.split("(?m)^(?=Test )"))
        .map(entry -> entry.replaceAll("(?m)^(Time |Hash=).*\n", "").strip())
        .toList();
  }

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
    List<String> expected = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path log : files.filter(file -> file.endsWith(model + ".log")).toList()) {
        expected.addAll(entries(Files.readString(log)));
      }
    }
    List<String> actual = entries(Cli.run("litmus", "--model", model, root).exits(0).out());
    assertThat(actual.size()).isEqualTo(tests);
    assertThat(expected.size()).isEqualTo(folder.equals("heavy") ? tests - 3 : tests);
    expected.removeAll(new HashSet<>(actual));
    assertThat(expected).isEmpty();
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

package org.tracecert.cli.races;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** The public logs and RAPID's reports get the expected answers. */
class RaceCorpusTest {
  @Test
  void theRacyEventsAreTheListedOnes() throws IOException {
    for (List<String> row : rows("races/racy.tsv")) {
      JsonNode answer =
          Cli.run("races", Shared.data("traces/" + row.get(0)), "--order", row.get(1), "--json")
              .json();
      assertThat(numbers(answer.get("events"))).as("%s", row.subList(0, 2)).isEqualTo(row.get(2));
      assertThat(answer.get("checked").asBoolean()).isTrue();
    }
  }

  @Test
  void rapidsReportsHaveTheListedFaults() throws IOException {
    for (List<String> row : rows("races/reports/expected.tsv")) {
      Path report = Shared.data("races/reports/" + row.get(0));
      Path log = report.resolveSibling(row.get(0).replaceFirst("\\..*", ".std"));
      boolean right = row.get(2).equals("-") && row.get(3).equals("-");
      JsonNode answer =
          Cli.run("audit", report, log, "--order", row.get(1), "--json")
              .exits(right ? 0 : 1)
              .json();
      assertThat(numbers(answer.get("spurious"))).as(row.get(0)).isEqualTo(row.get(2));
      assertThat(numbers(answer.get("missed"))).as(row.get(0)).isEqualTo(row.get(3));
    }
  }

  @Test
  void everyInjectedRaceIsProved(@TempDir Path folder) throws IOException {
    for (List<String> row : rows("races/injected/pairs.tsv")) {
      Path log = Shared.data("races/injected/" + row.get(0));
      Cli.run("races", log, "--pair", row.get(1), row.get(2)).exits(1);
      if (!row.get(3).equals("-")) {
        Path pair = Files.writeString(folder.resolve("pair.txt"), row.get(1) + " " + row.get(2));
        assertThat(Cli.run("audit", pair, log, "--json").json().get("spurious").isEmpty())
            .as("%s is sync-preserving", row.get(0))
            .isEqualTo(row.get(3).equals("yes"));
      }
    }
  }

  private static List<List<String>> rows(String table) throws IOException {
    List<String> lines = Files.readAllLines(Shared.data(table));
    assertThat(lines).hasSizeGreaterThan(1);
    return lines.stream().skip(1).map(line -> List.of(line.split("\t", -1))).toList();
  }

  private static String numbers(JsonNode array) {
    return array.isEmpty() ? "-" : StringUtils.strip(array.toString(), "[]");
  }
}

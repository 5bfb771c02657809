package org.tracecert.cli.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** Trencher's verdicts and fence counts, and the litmus tests. */
class RobustnessCorpusTest {
  /** The first has two fences that nothing leads to, and the second has "lag" for "flag". */
  private static final Map<String, Integer> TRUE_ALARMS =
      Map.of("memorax/bakery.bound2.fenced.txt", 2, "memorax/dijkstra.fenced.txt", 1);

  @Test
  void verdictsAndFenceCountsAreTrenchers() throws IOException {
    List<String[]> rows = rows("robustness/expected.tsv");
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Path program = Shared.data("robustness/" + row[0]);
      JsonNode verdict = Cli.run("robust", "--model", "tso", "--json", program).json();
      JsonNode repair = Cli.run("robust", "--model", "tso", "--json", "--fences", program).json();
      assertThat(verdict.get("checked").asBoolean() && repair.get("checked").asBoolean())
          .as(row[0])
          .isTrue();
      assertThat(verdict.path("warnings").size())
          .as(row[0])
          .isEqualTo(TRUE_ALARMS.getOrDefault(row[0], 0));
      assertThat(repair.get("verdict")).as(row[0]).isEqualTo(verdict.get("verdict"));
      assertThat(row[1]).as(row[0]).isIn("-", verdict.get("verdict").asText());
      assertThat(row[2]).as(row[0]).isIn("-", Integer.toString(repair.get("fences").size()));
    }
  }

  @Test
  void psoBreaksWhatTsoDoesNot() {
    Cli.run("robust", "--model", "tso", Shared.data("robustness/pso.txt")).exits(0);
    Cli.run("robust", "--model", "pso", Shared.data("robustness/pso.txt")).exits(1);
  }

  @Test
  void everyLitmusTestMatchesUnderBothModels() throws IOException {
    for (String model : List.of("tso", "pso")) {
      List<String[]> rows =
          rows("litmus/robustness.tsv").stream().filter(row -> row[1].equals(model)).toList();
      List<Object> arguments = new ArrayList<>(List.of("robust", "--json", "--model", model));
      rows.forEach(row -> arguments.add(Shared.data("litmus/" + row[0])));
      List<JsonNode> answers = Cli.run(arguments.toArray()).exits(1).jsonLines();
      assertThat(answers).hasSameSizeAs(rows);
      for (int i = 0; i < rows.size(); i++) {
        assertThat(answers.get(i).get("verdict").asText())
            .as("%s under %s", rows.get(i)[0], model)
            .isEqualTo(rows.get(i)[2]);
      }
    }
  }

  private static List<String[]> rows(String table) throws IOException {
    return Files.readAllLines(Shared.data(table)).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }
}

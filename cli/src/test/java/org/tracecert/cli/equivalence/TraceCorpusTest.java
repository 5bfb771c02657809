package org.tracecert.cli.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** The recorded executions of real Java programs in the public data. */
class TraceCorpusTest {
  @TempDir Path folder;

  @Test
  void everyExecutionHasItsFacts() throws IOException {
    Path traces = Shared.data("traces");
    List<String> rows = Files.readAllLines(traces.resolve("facts.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] facts = row.split("\t");
      Path trace = traces.resolve(facts[0]);
      compare(trace, partner(traces.resolve("equivalent"), facts[0]), 0, "equivalent");
      compare(trace, partner(traces.resolve("different"), facts[0]), 1, "different");
      JsonNode steps =
          Cli.run("normalize", trace, "--form", "foata", "--json").exits(0).json().get("steps");
      assertThat(steps.size()).as(row).isEqualTo(Integer.parseInt(facts[3]));
      assertThat(steps.valueStream().mapToInt(JsonNode::size).sum())
          .as(row)
          .isEqualTo(Integer.parseInt(facts[1]));
      assertThat(
              Cli.run("normalize", trace, "--form", "lex")
                  .exits(0)
                  .out()
                  .equals(
                      Cli.run(
                              "normalize",
                              partner(traces.resolve("equivalent"), facts[0]),
                              "--form",
                              "lex")
                          .out()))
          .as(row)
          .isTrue();
    }
  }

  private void compare(Path left, Path right, int exit, String verdict) {
    Path certificate = folder.resolve("proof.json.gz");
    JsonNode answer =
        Cli.run("equiv", left, right, "--json", "--cert", certificate).exits(exit).json();
    assertThat(answer.get("verdict").asText()).isEqualTo(verdict);
    assertThat(Cli.run("check", certificate, "--against", left, right).exits(0).out())
        .contains("are " + verdict);
  }

  private static Path partner(Path folder, String name) {
    Path plain = folder.resolve(name + ".std");
    return Files.exists(plain) ? plain : folder.resolve(name + ".std.gz");
  }
}

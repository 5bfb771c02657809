package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.Problem;
import org.tracecert.api.RobustQuery;
import org.tracecert.api.RobustResult;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Cli;

/** Every program gets the same robustness from the command line and from the API. */
class RobustnessFrontEndsTest {
  @Test
  void everyExample() throws IOException {
    List<Path> programs = new ArrayList<>(examples("robustness", ".txt", ".litmus", ".while"));
    programs.addAll(examples("litmus", ".litmus"));
    Set<Integer> exits = new HashSet<>();
    for (Path program : programs) {
      for (String model : List.of("tso", "pso")) {
        exits.add(assertAgree(RobustQuery.of(program, model), "robust", program, "--model", model));
        RobustQuery repair = RobustQuery.of(program, model).fences().allThreads();
        assertAgree(repair, "robust", program, "--model", model, "--fences", "--all-threads");
        RobustQuery byTypes = RobustQuery.of(program, model).method("three-heads");
        assertAgree(byTypes, "robust", program, "--model", model, "--method", "three-heads");
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void warningsTravelWithAnAnswerAndWithALimit(@TempDir Path folder) throws IOException {
    String text = TrencherTexts.STORE_BUFFERING.replace("write 1 0", "write one 0");
    Path program = Files.writeString(folder.resolve("slip.txt"), text);
    assertThat(Problem.robust(program, "tso").warnings())
        .containsExactly(
            program + ":3:24: warning: this thread never sets the register 'one', so it is 0");
    RobustQuery query = RobustQuery.of(program, "tso");
    assertThat(query.answer().warnings()).hasSize(1);
    assertThat(assertAgree(query, "robust", program, "--model", "tso")).isEqualTo(1);
    assertThat(
            assertAgree(query.maxStates(1), "robust", program, "--model", "tso", "--max-states", 1))
        .isEqualTo(3);
  }

  @Test
  void theRepairedProgram(@TempDir Path folder) throws IOException {
    Path fixed = folder.resolve("fixed");
    for (Path program : examples("robustness", ".txt", ".litmus", ".while")) {
      Cli.run("robust", program, "--model", "pso", "--out", fixed);
      RobustResult result = RobustQuery.of(program, "pso").fences().answer();
      assertThat(fixed).hasContent(result.repair().orElseThrow().program());
    }
  }
}

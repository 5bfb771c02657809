package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.api.RunQuery;

/** Every example of a While program gets the same from the command line and from the API. */
class ProgramsFrontEndsTest {
  private static final Path MESSAGES = Path.of("examples/programs/message-passing.while");

  @Test
  void everyExampleUnderEveryModel() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path program : examples("programs", ".while")) {
      for (String model : List.of("while", "sc", "tso", "armv8")) {
        RunQuery query = RunQuery.of(program).model(model).maxStates(2000);
        exits.add(assertAgree(query, "run", program, "--model", model, "--max-states", 2000));
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void aUsersRelation() throws IOException {
    Path relation = Path.of("examples/programs/pso.rel");
    Path program = Path.of("examples/programs/publish.while");
    assertThat(
            assertAgree(
                RunQuery.of(program).relation(relation), "run", program, "--relation", relation))
        .isEqualTo(1);
  }

  @Test
  void optionsAndTheirMistakes() throws IOException {
    RunQuery query = RunQuery.of(MESSAGES).initial("y", 7).initial("unused", -1).withoutReduction();
    assertAgree(query, "run", MESSAGES, "--init", "y=7,unused=-1", "--no-por");
    assertThat(query.answer().warnings()).hasSize(1);
    RunQuery twice = RunQuery.of(MESSAGES).initial("x", 1).initial("x", 2);
    assertThat(assertAgree(twice, "run", MESSAGES, "--init", "x=1", "--init", "x=2")).isEqualTo(2);
  }
}

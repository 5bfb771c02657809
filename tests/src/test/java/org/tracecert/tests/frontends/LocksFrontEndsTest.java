package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.api.Document;
import org.tracecert.api.LiveQuery;
import org.tracecert.api.LiveResult;
import org.tracecert.api.LiveResult.Participant;
import org.tracecert.api.ReachAllQuery;
import org.tracecert.api.ReachAllResult;
import org.tracecert.api.ReachQuery;
import org.tracecert.api.ReachResult;
import org.tracecert.tests.support.Cli;

/** Every example of a lock program gets the same from the command line and from the API. */
class LocksFrontEndsTest {
  private static final Path HAND_OVER = Path.of("examples/reach/hand-over.locks");
  private static final Path RING = Path.of("examples/live/ring.locks");

  @Test
  void reach() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path program : examples("reach", ".locks")) {
      exits.add(assertAgree(ReachAllQuery.of(program), "reach", program, "--all"));
      exits.add(
          assertAgree(
              ReachQuery.of(program, "T0", "x", "T1", "y"), "reach", program, "T0:x", "T1:y"));
    }
    exits.add(
        assertAgree(
            ReachAllQuery.of(HAND_OVER).maxStates(3),
            "reach",
            HAND_OVER,
            "--all",
            "--max-states",
            3));
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void live() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path program : examples("live", ".locks")) {
      exits.add(
          assertAgree(LiveQuery.of(program, "deadlock"), "live", program, "--find", "deadlock"));
    }
    for (String find : List.of("blocked", "starves:phil:eat", "blocked:nobody", "automaton:")) {
      exits.add(
          assertAgree(LiveQuery.of(RING, find).finite(), "live", RING, "--find", find, "--finite"));
    }
    for (Path automaton : examples("live", ".pta")) {
      String find = "automaton:" + automaton;
      for (Path program : List.of(RING, Path.of("examples/live/word.locks"))) {
        exits.add(assertAgree(LiveQuery.of(program, find), "live", program, "--find", find));
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void lockingThatIsNotNestedIsRefusedAtItsPlace() throws IOException {
    assertThat(
            assertAgree(
                LiveQuery.of(HAND_OVER, "deadlock"), "live", HAND_OVER, "--find", "deadlock"))
        .isEqualTo(2);
  }

  @Test
  void aRunToTwoLabelsComesAsSteps() {
    ReachResult result = ReachQuery.of(HAND_OVER, "T0", "x", "T1", "y").answer();
    assertThat(result.reachable()).isTrue();
    assertThat(result.steps())
        .contains(
            new ReachResult.Step(
                "T0", "acq b", OptionalInt.of(5), 1, List.of("pass"), List.of("b", "c")))
        .endsWith(
            new ReachResult.Step("T0", "return", OptionalInt.empty(), 0, List.of(), List.of("c")));
    assertThat(Cli.run("reach", HAND_OVER, "T0:x", "T1:y").out())
        .startsWith(result.explanation() + "\nchecked");
    assertThat(ReachAllQuery.of(HAND_OVER).answer().pairs())
        .containsExactly(new ReachAllResult.Pair("T0", "x", "T1", "y"));
  }

  @Test
  void aFairRunComesAsProcesses() {
    Document program =
        Document.ofText(
            "keeper.locks",
            "lock a\nprocess main { acq a; spawn user; forever { skip } }\nprocess user { acq a }");
    LiveResult result = LiveQuery.of(program, "blocked").answer();
    assertThat(result.found()).isTrue();
    assertThat(result.processes())
        .extracting(
            Participant::name,
            Participant::parent,
            Participant::fate,
            Participant::kept,
            Participant::awaited)
        .containsExactly(
            tuple("main", Optional.empty(), LiveResult.Fate.REPEATS, List.of("a"), List.of()),
            tuple("user#1", Optional.of("main"), LiveResult.Fate.WAITS, List.of(), List.of("a")));
    assertThat(result.processes().get(0).actions()).startsWith("acq a", "spawn user#1");
    assertThat(result.processes().get(0).repeated()).containsOnly("skip");
    assertThat(result.explanation()).contains("waits for ever for a, which main holds");
    Document ends =
        Document.ofText("ends.pta", "state q priority 1\nq: step -> q\nq: spawn -> q q\nq: end");
    assertThat(LiveQuery.of(program, ends).answer().processes()).isEmpty();
  }
}

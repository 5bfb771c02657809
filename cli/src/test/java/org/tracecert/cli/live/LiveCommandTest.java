package org.tracecert.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.engines.live.PhilosopherRings;
import org.tracecert.tests.support.Cli;

/** The command line. */
class LiveCommandTest {
  private static final String RING = "examples/live/ring.locks";
  private static final String TURNED = "examples/live/ring-turned.locks";
  private static final String EATS = "examples/live/everyone-eats.pta";

  @TempDir Path folder;

  @Test
  void aSyncBlockReentersItsLock() throws IOException {
    String text =
        """
        lock a, b
        process move(x, y) { sync x { sync y { inside: skip } } }
        process main { spawn move(a, a); spawn move(a, b); spawn move(%s) }
        """;
    Path safe = Files.writeString(folder.resolve("safe.locks"), text.formatted("b, b"));
    Path crossed = Files.writeString(folder.resolve("crossed.locks"), text.formatted("b, a"));
    Cli.run("live", safe, "--find", "blocked").exits(0);
    Cli.run("live", crossed, "--find", "deadlock").exits(1);
    assertThat(Cli.run("live", crossed, "--find", "blocked:move").exits(2).err())
        .contains("the objective cannot name 'move'");
  }

  @Test
  void aRunIsToldAsAStory() {
    assertThat(Cli.run("live", RING, "--find", "deadlock").exits(1).out())
        .startsWith("found")
        .contains(
            "phil#2(L2, L1), spawned by next#1",
            "holds L2 for ever",
            "waits for ever for L1, which phil#1 holds");
    assertThat(Cli.run("live", TURNED, "--find", "starves:phil:eat").exits(1).out())
        .contains("and so on without end", "so it passes eat only finitely often");
    assertThat(Cli.run("live", RING, "--find", "automaton:" + EATS, "--finite").exits(1).out())
        .contains("repeats for ever: ", "eat: skip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          thread C { forever { skip } }                              | A, B can deadlock here
          thread C { call spin }; proc spin { call spin }            | A, B can deadlock here
          thread C { forever { spawn job } }; process job { skip }   | A, B can deadlock here
          """)
  void aDeadlockBesideAnEndlessProcessIsPointedOut(String third, String warning)
      throws IOException {
    String two =
        "lock a, b\nthread A { acq a; acq b; rel b; rel a }\nthread B { acq b; acq a; rel a; rel b }\n";
    Path program = Files.writeString(folder.resolve("p.locks"), two + third);
    Cli result = Cli.run("live", program, "--find", "deadlock").exits(0);
    assertThat(result.err()).contains("2:19: warning: " + warning, "--find blocked");
    assertThat(result.out()).contains("while another runs for ever");
    Cli.run("live", program, "--find", "deadlock", "--strict").exits(2);
  }

  @Test
  void anEndlessRowIsNoDeadlockAndAnEmptyQuestionIsPointedOut() {
    Cli.run("live", TURNED, "--find", "deadlock", "--strict").exits(0);
    Cli.run("live", TURNED, "--find", "blocked", "--finite", "--strict").exits(0);
    assertThat(
            Cli.run("live", "examples/live/workers.locks", "--find", "blocked", "--finite")
                .exits(0)
                .err())
        .contains("--finite leaves no run");
  }

  @Test
  void jsonHasTheVerdict() {
    JsonNode json =
        Cli.run("live", TURNED, "--find", "blocked", "--finite", "--json").exits(0).json();
    assertThat(json.get("verdict").asText()).isEqualTo("none");
    assertThat(json.get("checked").asBoolean()).isTrue();
    assertThat(json.get("finite").asBoolean()).isTrue();
  }

  @Test
  void aLimitGivesUnknown() {
    assertThat(Cli.run("live", TURNED, "--find", "deadlock", "--max-states", 20).exits(3).out())
        .contains("unknown", "--max-states");
  }

  @Test
  void aCertificateIsBoundToItsFiles() throws IOException {
    Path first = folder.resolve("first.json");
    Path second = folder.resolve("second.json");
    Cli.run("live", RING, "--find", "automaton:" + EATS, "--cert", first).exits(1);
    Cli.run("live", RING, "--find", "automaton:" + EATS, "--cert", second).exits(1);
    assertThat(Files.readString(first)).isEqualTo(Files.readString(second));
    Cli.run("check", first, "--against", RING, EATS).exits(0);
    Cli.run("check", first, "--against", TURNED, EATS).exits(1);
    Cli.run("check", first, "--against", RING).exits(2);
  }

  @Test
  void aRunTreeIsDrawn() throws IOException {
    Path certificate = folder.resolve("run.json");
    Path dot = folder.resolve("run.dot");
    Cli.run("live", RING, "--find", "deadlock", "--cert", certificate).exits(1);
    Cli.run("show", certificate, "--dot", dot).exits(0);
    assertThat(Files.readString(dot)).contains("phil#1(L1, L2)", "spawns", "waits for L2");
  }

  @Test
  void aLongStoryIsCutUnlessAllIsAskedFor() throws IOException {
    Path program =
        Files.writeString(folder.resolve("ring.locks"), PhilosopherRings.threads(45, false));
    Path certificate = folder.resolve("run.json");
    assertThat(Cli.run("live", program, "--find", "deadlock", "--cert", certificate).exits(1).out())
        .contains("and 5 more processes");
    assertThat(Cli.run("show", certificate, "--all").exits(0).out())
        .contains("which p44 holds")
        .doesNotContain("more processes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          acq a; acq b; rel a | 3:27: locking is not nested: t releases a before a lock that it took later, on the path t: acq a (line 3); acq b (line 3); rel a (line 3)
          forever { acq a }   | t takes a, which it already holds, on the path t: acq a (line 3); acq a (line 3)
          call f(b); rel a    | t releases a, which it does not hold, on the path t: call f(b) (line 3); acq x (line 2); rel x (line 2); rel a (line 3)
          acq a; call f(a)    | 2:13: locking is not nested: t takes x, which it already holds
          """)
  void lockingThatIsNotNestedIsRefusedWithItsPath(String body, String message) throws IOException {
    String text = "lock a, b\nproc f(x) { acq x; rel x }\nthread t {  " + body + " }\n";
    Path program = Files.writeString(folder.resolve("bad.locks"), text);
    assertThat(Cli.run("live", program, "--find", "deadlock").exits(2).err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          livelock          | is not an objective
          starves:phil      | is not an objective
          automaton:        | is not an objective
          blocked:phyl      | there is no process or thread 'phyl'; there are: main, first, next, phil
          starves:next:eat  | in next there is no label 'eat'
          automaton:nowhere | nowhere
          """)
  void aBadObjectiveIsRefused(String objective, String message) {
    assertThat(Cli.run("live", RING, "--find", objective).exits(2).err()).contains(message);
  }
}

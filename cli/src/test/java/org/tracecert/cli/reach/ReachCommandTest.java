package org.tracecert.cli.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.tests.support.Cli;

/** The command as users run it, on the paper's figures and on programs that it must refuse. */
class ReachCommandTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("p.locks"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "work, T0:inside, T1:here, unreachable",
    "work, T1:free, T0:inside, reachable",
    "either-order, P0:only1, P1:inside, unreachable",
    "either-order, P0:only2, P1:inside, reachable",
    "lock-step, P3:has1, P4:has1, unreachable",
    "lock-step, P3:has3, P4:has2, reachable",
    "disjoint, T0:x, T1:y, unreachable",
    "hand-over, T0:x, T1:y, reachable",
    "hand-over, T1:y, T0:x, reachable"
  })
  void answersTheExamples(String example, String first, String second, String verdict) {
    Path program = ReachAnswers.example(example);
    Path certificate = folder.resolve("c.json");
    Cli answer = Cli.run("reach", program, first, second, "--json", "--cert", certificate);
    answer.exits(verdict.equals("reachable") ? 1 : 0);
    assertThat(answer.json().get("verdict").asText()).isEqualTo(verdict);
    assertThat(answer.json().get("checked").asBoolean()).isTrue();
    Cli.run("check", certificate, "--against", program).exits(0);
    Cli.run("check", certificate, "--against", ReachAnswers.example("not-contextual")).exits(1);
  }

  @Test
  void printsStacksAndHeldLocks() {
    assertThat(Cli.run("reach", ReachAnswers.example("hand-over"), "T0:x", "T1:y").exits(1).out())
        .contains(
            """
              T0      rel b (line 5)      {c}     T0 > pass
              T1      acq b (line 7)      {a, b}  T1
              T1      rel a (line 7)      {b}     T1
              T0      acq a (line 5)      {a, c}  T0 > pass
            """)
        .contains("T0 is at x, in T0, holding {c}");
  }

  @Test
  void listsAllPairsOfAnyTwoThreads() throws IOException {
    Path program =
        file(
            """
            lock a
            proc guarded { acq a; inside: rel a }
            thread A { call guarded }
            thread B { outside: call guarded }
            thread C { forever { skip }; never: skip }
            thread D { idle: skip }
            """);
    assertThat(
            Cli.run("reach", program, "--all")
                .exits(0)
                .out()
                .lines()
                .filter(line -> line.matches("[A-D]:.*")))
        .containsExactly(
            "A:inside B:outside", "A:inside D:idle", "B:outside D:idle", "B:inside D:idle");
    assertThat(Cli.run("reach", program, "--all", "--json").json().at("/pairs/0").toString())
        .isEqualTo("[\"A:inside\",\"B:outside\"]");
    Cli.run("reach", program, "C:never", "D:idle").exits(0);
  }

  @Test
  void refusesFigure4WithItsPath() {
    assertThat(
            Cli.run("reach", ReachAnswers.example("not-contextual"), "P2:done", "Other:idle")
                .exits(2)
                .err())
        .contains("not-contextual.locks:4:18: locking is not contextual")
        .contains("acq l2 (line 5), call a (line 5), acq l1 (line 4), rel l2 (line 4)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "acq a               | call p            | :2:10: locking is not contextual: in T0, p may return while it holds a",
        "rel a; acq a        | acq a; call p     | :2:10: locking is not contextual: in T0, p may release a",
        "acq a; call p; rel a| call p            | :2:10: T0 may take a while it already holds it",
        "skip                | loop { acq a }    | :3:20: T0 may take a while it already holds it",
        "skip                | call p; rel a     | path: call p and return (line 3), rel a (line 3)"
      })
  void refusesWhatBreaksTheDiscipline(String proc, String thread, String message)
      throws IOException {
    Path program =
        file(
            "lock a\nproc p { %s }\nthread T0 { %s; x: skip }\nthread T1 { y: skip }"
                .formatted(proc, thread));
    assertThat(Cli.run("reach", program, "T0:x", "T1:y").exits(2).err()).contains(message);
    assertThat(Cli.run("reach", program, "--all").exits(2).err()).contains(message);
  }

  @Test
  void judgesOnlyCodeThatCanRun() throws IOException {
    Path program =
        file(
            """
            lock a
            proc unused { rel a }
            proc stuck { call stuck }
            thread T0 { acq a; x: call stuck; acq a }
            thread T1 { y: acq a }
            """);
    Cli.run("reach", program, "T0:x", "T1:y").exits(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "T0:inside T2:here | there is no thread T2; choose from T0, T1",
        "T0:here T1:here   | there is no label 'here' in T0",
        "T1:free T1:here   | name two different threads",
        "T0:inside here    | expected THREAD:LABEL",
        "T0:inside         | give either two",
        "T0:inside T1:here --all | give either two"
      })
  void explainsBadQuestions(String arguments, String message) {
    Stream<Object> command = Stream.of("reach", ReachAnswers.example("work"));
    assertThat(
            Cli.run(Stream.concat(command, Stream.of(arguments.split(" "))).toArray())
                .exits(2)
                .err())
        .contains(message);
  }

  @Test
  void foldsARunOfExponentialLength() throws IOException {
    Path certificate = folder.resolve("c.json");
    Cli answer =
        Cli.run("reach", file(ReachAnswers.doubling(200)), "T0:x", "T1:y", "--cert", certificate);
    assertThat(answer.exits(1).out()).contains("call p0 and return");
    assertThat(Files.size(certificate)).isLessThan(100_000);
  }

  @Test
  void takesDeepCallsAndManyLocks() throws IOException {
    String calls =
        IntStream.range(0, 5000)
            .mapToObj(i -> "proc p%d { call p%d }\n".formatted(i, i + 1))
            .collect(Collectors.joining());
    List<String> locks = IntStream.range(0, 100).mapToObj(i -> "k" + i).toList();
    Path program =
        file(
            "lock %s\n%sproc p5000 { deep: skip }\nthread T0 { call p0; acq %s; x: skip }\nthread T1 { acq k99; y: skip }"
                .formatted(String.join(", ", locks), calls, String.join("; acq ", locks)));
    assertThat(Cli.run("reach", program, "T0:deep", "T1:y").exits(1).out())
        .contains("T0 > (4989 more) > p4989");
    assertThat(Cli.run("reach", program, "--all").exits(0).out()).startsWith("listed: 1 pair ");
  }

  @Test
  void stopsAtTheLimitOfStates() {
    Cli answer =
        Cli.run(
            "reach", ReachAnswers.example("disjoint"), "T0:x", "T1:y", "--max-states", 3, "--json");
    assertThat(answer.exits(3).json().get("verdict").asText()).isEqualTo("unknown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hand-over | T0:x T1:y | T0 > pass        | call pass",
        "disjoint  | T0:x T1:y | At x it holds {a} | no run leads to both",
        "work      | --all     | T0:inside T1:free | T1:free"
      })
  void showsAndDraws(String example, String question, String words, String drawn)
      throws IOException {
    Path certificate = folder.resolve("c.json");
    Path dot = folder.resolve("c.dot");
    Stream<Object> command =
        Stream.of("reach", ReachAnswers.example(example), "--cert", certificate);
    Cli.run(Stream.concat(command, Stream.of(question.split(" "))).toArray());
    assertThat(Cli.run("show", certificate).exits(0).out()).contains(words);
    Cli.run("show", certificate, "--dot", dot).exits(0);
    assertThat(Files.readString(dot)).startsWith("digraph").contains(drawn);
  }

  @Test
  void aListSaysWhatItDoesNotCover(@TempDir Path scratch) throws IOException {
    String text = "thread A { spawn q; a: skip }; thread B { skip }; process q { b: skip }";
    Cli result =
        Cli.run("reach", Files.writeString(scratch.resolve("p.locks"), text), "--all").exits(0);
    assertThat(result.out()).contains("0 in all", "no spawned process");
    assertThat(result.err()).contains("fewer than two threads have a label");
  }

  @Test
  void aLabelThatIsNeverReachedGetsAWarning(@TempDir Path scratch) throws IOException {
    String text = "proc p { call p }; thread T { call p; x: skip }; thread U { x: skip }";
    Path program = Files.writeString(scratch.resolve("p.locks"), text);
    assertThat(Cli.run("reach", program, "T:x", "U:x").exits(0).err().lines())
        .singleElement()
        .asString()
        .contains("T:x is never reached");
  }
}

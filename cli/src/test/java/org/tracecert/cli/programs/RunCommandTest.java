package org.tracecert.cli.programs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.tests.support.Cli;

/** {@code run}, and {@code show} and {@code check} on its certificates. */
class RunCommandTest {

  private static final String STORE_BUFFERING = "examples/programs/store-buffering.while";

  @TempDir private Path folder;

  @Test
  void listsStatesAndWhatOvertookWhat() {
    assertThat(Cli.run("run", STORE_BUFFERING, "--model", "tso").exits(0).out())
        .startsWith("explored: 4 final states")
        .containsPattern("r\\d := \\[.]  \\(0\\)    overtakes \\d\\. commit \\[.] := 1")
        .containsOnlyOnce("overtakes");
  }

  @Test
  void initialValuesAreSetAndNamedInTheClaim() throws IOException {
    Path program = file("y := x + z");
    Cli json = Cli.run("run", program, "--init", "x=-2, z=5", "--init", "w=1", "--json").exits(0);
    assertThat(json.json().get("states").toString())
        .isEqualTo("[{\"y\":3,\"x\":-2,\"z\":5,\"w\":1}]");
    assertThat(json.err()).contains("--init sets w, which the program does not use");
    assertThat(Cli.run("run", program, "--init", "x=2").out())
        .contains("from \"x\"=2 and any others 0");
    assertThat(Cli.run("run", program, "--init", "x=two").exits(2).err())
        .startsWith("--init:1:1: expected");
    assertThat(Cli.run("run", program, "--init", "x=1,x=2").exits(2).err()).contains("given twice");
  }

  @Test
  void aLoopWithFinitelyManyConfigurationsIsExact() throws IOException {
    Cli spin = Cli.run("run", file("while f = 0 do x := (x + 1) % 3 || f := 1"), "--json").exits(0);
    assertThat(spin.json().get("states")).hasSize(3);
    assertThat(Cli.run("run", file("while true do skip"), "--json").exits(0).json().get("states"))
        .isEmpty();
  }

  @Test
  void anEndlessSearchGivesCertifiedStatesAndNamesItsLimit() {
    Path certificate = folder.resolve("counter.json");
    JsonNode answer =
        Cli.run(
                "run",
                "examples/programs/counter.while",
                "--max-states",
                50,
                "--json",
                "--cert",
                certificate)
            .exits(3)
            .json();
    assertThat(answer.get("verdict").asText()).isEqualTo("unknown");
    assertThat(answer.get("checked").asBoolean()).isTrue();
    assertThat(answer.get("reason").asText()).contains("--max-states");
    assertThat(answer.get("states")).hasSizeGreaterThan(5);
    assertThat(Cli.run("check", certificate).exits(0).out()).contains("there may be others");
  }

  @Test
  void valuesThatKeepGrowingEndAsUnknown() throws IOException {
    JsonNode answer = Cli.run("run", file("x := 2; (x := x * x)*"), "--json").exits(3).json();
    assertThat(answer.get("reason").asText()).contains("1024 bits");
    assertThat(answer.get("states")).hasSize(10);
  }

  @Test
  void instructionsThatPileUpEndAsUnknownUnlessAFenceBoundsThem() throws IOException {
    String program = "while f = 0 do { x := 1 } || f := 1; r := x";
    JsonNode answer = Cli.run("run", file(program), "--json").exits(3).json();
    assertThat(answer.get("reason").asText()).contains("waiting instructions");
    Cli fenced = Cli.run("run", file(program.replace("}", "; fence }")), "--json").exits(0);
    assertThat(fenced.json().get("states")).hasSize(3).isEqualTo(answer.get("states"));
  }

  @Test
  void reductionSkipsTheOrdersOfPrivateWrites() throws IOException {
    Path program = file("a := 1; b := 1; s := 1 || s := 2; c := 1; d := 1");
    assertThat(Cli.run("run", program, "--json").json().get("configurations").asInt()).isEqualTo(9);
    assertThat(Cli.run("run", program, "--json", "--no-por").json().get("configurations").asInt())
        .isEqualTo(80);
  }

  @Test
  void certificatesAreShownAndHeldAgainstTheirFile() throws IOException {
    Path certificate = folder.resolve("run.json");
    Path picture = folder.resolve("run.dot");
    Cli.run("run", STORE_BUFFERING, "--model", "tso", "--init", "[x]=5", "--cert", certificate)
        .exits(0);
    Cli.run("check", certificate, "--against", STORE_BUFFERING).exits(0);
    Cli.run("check", certificate, "--against", file("[x] := 1")).exits(1);
    assertThat(Cli.run("show", certificate, "--outcome", "r1=0; r2=5").exits(0).out())
        .contains("x=1 r1=0 y=1 r2=5", "overtakes")
        .doesNotContain("r1=1");
    assertThat(Cli.run("show", certificate, "--outcome", "r1=7").exits(0).out())
        .contains("There is no final state with r1=7");
    Cli.run("show", certificate, "--outcome", "nobody=7").exits(2);
    Cli.run("show", certificate, "--dot", picture).exits(0);
    assertThat(Files.readString(picture)).contains("overtakes", "thread 1");
  }

  private Path file(String program) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "program", ".while"), program);
  }

  @Test
  void aLongInstructionIsShownInPart() throws IOException {
    String name = "v".repeat(150);
    String sum = String.join(" + ", Collections.nCopies(50, name));
    Path program = Files.writeString(folder.resolve("p.while"), "x := " + sum);
    Path certificate = folder.resolve("p.json");
    assertThat(Cli.run("run", program, "--cert", certificate).exits(0).out())
        .contains("vv...  (0)")
        .hasSizeLessThan(1000);
    assertThat(Cli.run("show", certificate, "--all").exits(0).out()).contains(sum);
  }

  @Test
  void warningsRecurUnderAgainst(@TempDir Path folder) throws IOException {
    Path program = Files.writeString(folder.resolve("p.while"), "y := x + z");
    Path certificate = folder.resolve("c.json");
    Cli answer = Cli.run("run", "--init", "x=2,w=0", "--cert", certificate, program).exits(0);
    for (Cli said : List.of(answer, Cli.run("check", certificate, "--against", program).exits(0))) {
      assertThat(said.err())
          .contains("1:10: warning: nothing sets 'z'", "--init sets w")
          .doesNotContain("'x'");
    }
  }

  @Test
  void aPictureSaysWhatItLeavesOut(@TempDir Path folder) throws IOException {
    Path program =
        Files.writeString(folder.resolve("p.while"), "fence; ".repeat(45) + "(x := 1 + x := 2)");
    Cli.run("run", "--cert", folder.resolve("c.json"), program).exits(0);
    Cli.run("show", folder.resolve("c.json"), "--dot", folder.resolve("p.dot")).exits(0);
    assertThat(folder.resolve("p.dot"))
        .content()
        .contains("one of the 2 listed", "Left out: the last 6 steps");
  }

  @Test
  void aFailedAssertionComesWithItsRunBySourceLine() throws IOException {
    String program = "examples/programs/publish.while";
    Path certificate = folder.resolve("failed.json");
    assertThat(Cli.run("run", program, "--model", "armv8", "--cert", certificate).exits(1).out())
        .startsWith("failed: the assertion on line 8 does not hold")
        .contains("1. line 4: [head] := 1    overtakes 5. slot[1] := 42", "(slot[1] = 0)");
    JsonNode answer = Cli.run("run", program, "--json").exits(1).json();
    assertThat(answer.get("verdict").asText()).isEqualTo("failed");
    assertThat(answer.get("line").asInt()).isEqualTo(8);
    assertThat(answer.get("run").get(0).get("line").asInt()).isEqualTo(4);
    assertThat(Cli.run("run", file("x := 1; y := 1 || assert y <= x")).exits(1).out())
        .contains("y := 1    overtakes x := 1");
    Cli.run("check", certificate, "--against", program).exits(0);
    Path moved = file("\n" + Files.readString(Path.of(program)));
    Cli.run("check", certificate, "--against", moved).exits(1);
    assertThat(Cli.run("show", certificate).exits(0).out()).contains("line 8: assert i = 0");
    Cli.run("show", certificate, "--dot", folder.resolve("failed.dot")).exits(0);
    assertThat(folder.resolve("failed.dot")).content().contains("A run that fails.", "on line 8");
    assertThat(Cli.run("run", program, "--model", "tso", "--init", "slot[0]=7").exits(0).out())
        .contains("no assertion fails", "slot[0]=7", "can lack final states and failures");
  }

  @Test
  void aRelationIsAppliedShownAndReread() throws IOException {
    String buffer = "examples/expressions/buffer.rel";
    Path certificate = folder.resolve("relation.json");
    assertThat(
            Cli.run("run", STORE_BUFFERING, "--relation", buffer, "--cert", certificate)
                .exits(0)
                .out())
        .startsWith("explored: 4 final states")
        .contains("1 before 0, 3 before 2; no such pair conflicts");
    assertThat(Cli.run("show", certificate).exits(0).out())
        .contains("1 (r1 := y) may overtake 0 (x := 1)");
    assertThat(Cli.run("check", certificate, "--against", STORE_BUFFERING, buffer).exits(0).out())
        .doesNotContain("certificate's own");
    assertThat(Cli.run("check", certificate, "--against", STORE_BUFFERING).exits(0).out())
        .contains("the relation is the certificate's own");
    Path other =
        Files.writeString(
            folder.resolve("other.rel"), "letters store load_y\ncommute store load_y");
    Cli.run("check", certificate, "--against", STORE_BUFFERING, other).exits(1);
    Cli.run("run", STORE_BUFFERING, "--relation", buffer, "--model", "sc").exits(2);
  }

  @Test
  void theAlgorithmsOfTheExamplesHoldInOrderAndFailUnderArmv8() {
    for (String name : List.of("peterson", "seqlock", "chase-lev")) {
      String program = "examples/robustness/" + name + ".while";
      assertThat(Cli.run("run", program, "--model", "sc").exits(0).out())
          .contains("no assertion fails");
      assertThat(Cli.run("run", program, "--model", "armv8").exits(1).out()).contains("overtakes");
    }
  }
}

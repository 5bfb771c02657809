package org.tracecert.cli.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.tests.support.Cli;

/** The command on While programs. */
class RobustWhileTest {
  private static final Path EXAMPLES = Path.of("examples/robustness");
  private static final Path PETERSON = EXAMPLES.resolve("peterson.while");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "peterson, tso, 2",
    "peterson, pso, 6",
    "seqlock, tso, 0",
    "seqlock, pso, 2",
    "chase-lev, tso, 1",
    "chase-lev, pso, 3"
  })
  void anExampleIsRepairedInItsSource(String name, String model, int fences) throws IOException {
    Path program = EXAMPLES.resolve(name + ".while");
    Path fixed = folder.resolve("fixed.while");
    JsonNode answer = Cli.run("robust", "--model", model, "--json", "--out", fixed, program).json();
    assertThat(answer.get("fences")).hasSize(fences);
    assertThat(Files.readString(fixed).replaceAll("(?m)^ *fence;\n", ""))
        .isEqualTo(Files.readString(program));
    Cli.run("robust", "--strict", "--model", model, fixed).exits(0);
    Cli.run("robust", "--method", "three-heads", "--model", model, fixed).exits(0);
  }

  /** Each example's assertions hold without buffers, and with buffers once it has its fences. */
  @ParameterizedTest
  @CsvSource({"peterson, failed", "seqlock, explored", "chase-lev, failed"})
  void anExampleRunsBeforeAndAfterItsRepair(String name, String underTso) {
    Path program = EXAMPLES.resolve(name + ".while");
    Path fixed = folder.resolve("fixed.while");
    Cli.run("robust", "--model", "tso", "--out", fixed, program);
    JsonNode interleaved = run("sc", program);
    assertThat(interleaved.get("verdict").asText()).isEqualTo("explored");
    assertThat(run("tso", program).get("verdict").asText()).isEqualTo(underTso);
    JsonNode repaired = run("tso", fixed);
    assertThat(repaired.get("verdict").asText()).isEqualTo("explored");
    assertThat(repaired.get("states")).isNotEmpty().hasSameElementsAs(interleaved.get("states"));
  }

  @Test
  void aViolationAndItsFencesAreGivenByLine() {
    assertThat(Cli.run("robust", "--model", "tso", PETERSON).exits(1).out())
        .contains("thread 0: line 6  [turn] := 1  W[turn]=1", "past R[flag1]=0 (step 4, line 7)");
    assertThat(
            Cli.run("robust", "--model", "tso", "--json", PETERSON)
                .json()
                .at("/cycle/0")
                .toString())
        .isEqualTo(
            "{\"step\":3,\"order\":\"po\",\"line\":6,\"column\":1,\"statement\":\"[turn] := 1\"}");
    assertThat(
            Cli.run("robust", "--model", "tso", "--json", "--fences", PETERSON)
                .json()
                .at("/fences/1")
                .toString())
        .isEqualTo(
            "{\"thread\":\"thread 1\",\"state\":\"18:1\",\"line\":18,\"column\":1,\"statement\":\"f := [flag0]\"}");
  }

  @Test
  void theCertificateAloneKnowsTheLines() throws IOException {
    Path proof = folder.resolve("proof.json");
    Path page = folder.resolve("page.html");
    Cli.run("robust", "--model", "tso", "--fences", "--cert", proof, PETERSON).exits(1);
    assertThat(Cli.run("show", proof, "--html", page).exits(0).out())
        .contains("thread 0 at line 7, before f := [flag1]", "stores are delayed at line 10");
    assertThat(page).content().contains("thread 1 at line 18, before f := [flag0]");
    Path picture = folder.resolve("picture.dot");
    Cli.run("show", proof, "--dot", picture).exits(0);
    assertThat(picture).content().contains("add a fence before\\nline 7: f := [flag1]");
  }

  @Test
  void onlyShowAllHasTheStepsInsideAStatement() {
    Path proof = folder.resolve("proof.json");
    Cli.run("robust", "--model", "tso", "--cert", proof, EXAMPLES.resolve("chase-lev.while"));
    String inner = ":= cas([top], t, t + 1)" + System.lineSeparator();
    assertThat(Cli.run("show", proof).exits(0).out())
        .contains("t + 1)  W[top]=1")
        .doesNotContain(inner);
    assertThat(Cli.run("show", proof, "--all").exits(0).out()).contains(inner);
  }

  @Test
  void againstRereadsTheSource() throws IOException {
    Path proof = folder.resolve("proof.json");
    Cli.run("robust", "--model", "pso", "--fences", "--cert", proof, PETERSON).exits(1);
    assertThat(Cli.run("check", proof, "--against", PETERSON).exits(0).out())
        .contains("a thread stops at a failed assertion");
    String text = Files.readString(PETERSON);
    Cli.run("check", proof, "--against", write(text.replace("[turn] := 0", "[turn] := 1")))
        .exits(1);
    String honest = Files.readString(proof);
    Files.writeString(proof, honest.replace("\"line\":7,", "\"line\":8,"));
    Cli.run("check", proof, "--against", PETERSON).exits(1);
  }

  /** With wrapping the test would fail, and the program would be called robust. */
  @ParameterizedTest
  @ValueSource(strings = {"two-heads", "three-heads"})
  void anOverflowIsUnknown(String method) throws IOException {
    Path program = write("n := 65536;\n(n * n > 0)?; [x] := 1; r := [y] || [y] := 1; r := [x]");
    assertThat(Cli.run("robust", "--model", "tso", "--method", method, program).exits(3).out())
        .contains("a value on line 2 does not fit into 32 bits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void theRepairedFileKeepsItsLineEnds(String end) throws IOException {
    Path fixed = folder.resolve("fixed.while");
    String text = "[x] := 1; # first~r := [y]~||~[y] := 1; fence; r := [x]~";
    Cli.run("robust", "--model", "tso", "--out", fixed, write(text.replace("~", end))).exits(1);
    assertThat(Files.readString(fixed))
        .isEqualTo(text.replace("~r := [y]", "~fence;~r := [y]").replace("~", end));
  }

  @Test
  void anEndlessCounterIsNamed() throws IOException {
    Path program = write("while true { n := [count]; [count] := n + 1 } || [x] := 1");
    assertThat(Cli.run("robust", "--model", "tso", "--max-states", 5000, program).exits(3).out())
        .containsPattern("\\((count|n of thread 0) has taken \\d+ values");
  }

  @Test
  void aProgramIsKnownByItsTextToo() throws IOException {
    Path program =
        Files.writeString(folder.resolve("sb"), "R := 1; [x] := R; r := [y] || [y] := 1; r := [x]");
    assertThat(Cli.run("robust", "--model", "tso", program).exits(1).out())
        .contains("line 1  R := 1");
  }

  private static JsonNode run(String model, Path program) {
    return Cli.run("run", "--strict", "--json", "--model", model, program).json();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("program.while"), text);
  }
}

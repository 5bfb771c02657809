package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.CheckQuery;
import org.tracecert.lean.LeanProgram;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.LeanJudge;
import org.tracecert.tests.support.Shell;

/** {@code check --lean} and {@code export --to lean}, as a user runs them. */
class LeanCommandsTest {
  private static final Path EXAMPLES = Path.of("examples", "equivalence");
  private static final Path BEFORE = EXAMPLES.resolve("before.std");

  @TempDir private Path folder;
  private Path proof;

  @BeforeEach
  void answer() {
    proof = folder.resolve("proof.json");
    Cli.run("equiv", BEFORE, EXAMPLES.resolve("after.std"), "--cert", proof).exits(0);
  }

  @Test
  void aSmallClaimNeedsTheKernelAlone() {
    LeanJudge.require();
    JsonNode judge =
        Cli.run("check", "--lean", "--no-check", "--json", proof).exits(0).json().at("/judges/0");
    assertThat(judge.get("judge").asText()).isEqualTo("Lean");
    assertThat(judge.get("version").asText()).startsWith("4.");
    assertThat(judge.get("whole").asBoolean()).isTrue();
    assertThat(judge.get("confirms").asText()).endsWith("(by its kernel alone)");
  }

  @Test
  void aLargeOneSaysThatItTrustsTheCompiler() throws IOException {
    LeanJudge.require();
    String one = "T\"-/\\λ😀1|w(sorry\"--)|1\n".repeat(5_000);
    String other = "where|r(«y»)|2\n".repeat(5_000);
    Path left = Files.writeString(folder.resolve("left.std"), one + other);
    Path right = Files.writeString(folder.resolve("right.std"), other + one);
    Cli.run("equiv", left, right, "--cert", proof).exits(0);
    assertThat(CheckQuery.of(proof).lean().check().reason())
        .contains("Lean confirms", "Lean's compiler is trusted too");
  }

  @Test
  void leanAloneRejectsAForgery() throws IOException {
    LeanJudge.require();
    Path other = folder.resolve("other.json");
    Cli.run("equiv", BEFORE, EXAMPLES.resolve("overtaken.std"), "--cert", other).exits(1);
    ObjectNode forgery = Certificates.parse(Files.readString(proof));
    forgery.set("problem", Certificates.parse(Files.readString(other)).get("problem"));
    Files.writeString(proof, forgery.toString());
    assertThat(Cli.run("check", "--lean", "--no-check", proof).exits(1).out())
        .contains("Lean rejects the proof that the left and the right are equivalent");
  }

  /** This kind of claim has the fewest modules to compile. */
  @Test
  void anExportedFolderNeedsNothingElseAndPrintsItsAxioms() throws Exception {
    LeanJudge.require();
    Path log =
        Files.writeString(folder.resolve("log.std"), "main|w(x)|1\nmain|fork(T)|2\nT|w(x)|3\n");
    Path claim = folder.resolve("a folder");
    Cli.run("races", log, "--pair", 1, 3, "--cert", proof).exits(0);
    Cli.run("export", proof, "--to", "lean", "--out", claim).exits(0);
    assertThat(claim.resolve("Claim.lean")).content().contains("¬ (execution log).CanRace 0 2");
    String lake = Path.of(LeanProgram.name()).resolveSibling("lake").toString();
    assertThat(Shell.run(claim, lake, "build").exits(0).out())
        .contains("'claim' depends on axioms: [propext")
        .doesNotContain("native", "sorry");
  }

  @Test
  void bothProofAssistantsAreShownTheUsersLetters() throws IOException {
    Path left = EXAMPLES.resolve("read-first.txt");
    Path right = EXAMPLES.resolve("commit-first.txt");
    Cli.run("equiv", left, right, "--relation", EXAMPLES.resolve("buffer.rel"), "--cert", proof)
        .exits(0);
    assertThat(CheckQuery.of(proof).exportLean(folder)).contains("lake build", "kernel alone");
    CheckQuery.of(proof).exportAgda(folder);
    assertThat(folder.resolve("Problem.lean"))
        .content()
        .contains("[\"w\", \"r\", \"c\", \"m\"]", "[\"pending\", \"idle\", \"idle\", \"idle\"]");
    assertThat(folder.resolve("Problem.agda"))
        .content()
        .contains("\"w r c m \"", "\"pending idle idle idle \"");
  }

  @Test
  void anotherKindOrTooLongALogIsUnknown() throws IOException {
    Cli.run("atomicity", "examples/atomicity/lost-update.std", "--cert", proof).exits(1);
    assertThat(Cli.run("check", "--lean", proof).exits(3).out())
        .contains("does not define this kind of claim");
    Cli.run("export", proof, "--to", "lean", "--out", folder.resolve("out")).exits(3);
    assertThat(folder.resolve("out")).doesNotExist();
    Path log = Files.writeString(folder.resolve("long.std"), "T|branch|1\n".repeat(20_000));
    Cli.run("races", log, "--cert", proof).exits(0);
    assertThat(Cli.run("check", "--lean", proof).exits(3).out()).contains("Lean takes at most");
  }

  @Test
  void withoutLeanItSaysHowToGetIt() throws Exception {
    List<String> command =
        List.of(
            "env",
            "TRACECERT_LEAN=" + folder.resolve("no-lean"),
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "org.tracecert.cli.Main",
            "check",
            "--lean",
            proof.toString());
    assertThat(Shell.run(folder, command.toArray()).exits(3).out())
        .contains("micromamba create", "TRACECERT_LEAN");
  }
}

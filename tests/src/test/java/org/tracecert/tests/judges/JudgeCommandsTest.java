package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.tests.bench.Bench;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Judges;

/** {@code export}, {@code check --smt} and {@code check --agda}, as a user runs them. */
class JudgeCommandsTest {
  private static final Path EXAMPLES = Path.of("examples", "equivalence");

  @TempDir private Path folder;
  private Path equivalent;
  private Path different;

  @BeforeEach
  void answer() {
    equivalent = folder.resolve("equivalent.json");
    different = folder.resolve("different.json");
    Path before = EXAMPLES.resolve("before.std");
    Cli.run("equiv", before, EXAMPLES.resolve("after.std"), "--cert", equivalent).exits(0);
    Cli.run("equiv", before, EXAMPLES.resolve("overtaken.std"), "--cert", different).exits(1);
  }

  @Test
  void theSolversAcceptTrueClaims() throws IOException {
    for (Path certificate : List.of(equivalent, different)) {
      assertThat(Cli.run("check", "--smt", certificate).exits(0).out()).contains("Z3 confirms");
      assertThat(Judges.cvc5(script(certificate))).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @Test
  void theSolversAloneRejectForgeries() throws IOException {
    for (Path forgery : forgeries()) {
      assertThat(Cli.run("check", "--smt", "--no-check", forgery).exits(1).out())
          .contains("Z3 rejects");
      String script = script(forgery, "--no-check");
      assertThat(script).doesNotContain("malformed");
      assertThat(Judges.cvc5(script)).isEqualTo(Opinion.REJECTS);
    }
  }

  @Test
  void agdaAloneRejectsForgeries() throws IOException {
    Judges.require("agda");
    for (Path forgery : forgeries()) {
      assertThat(Cli.run("check", "--agda", "--no-check", forgery).exits(1).out())
          .contains("Agda rejects the proof that the left and the right");
    }
  }

  @Test
  void namesStayDataInEveryJudge() throws IOException {
    Judges.require("agda");
    String one = "T\"-}{-#;\\λ😀1|w(postulate\"--)|(check-sat)\n";
    String other = "where|w(postulate\"--)|{!!}\n";
    Path left = Files.writeString(folder.resolve("left.std"), one + other);
    Path right = Files.writeString(folder.resolve("right.std"), other + one);
    Cli.run("equiv", left, right, "--cert", different).exits(1);
    assertThat(Cli.run("check", "--smt", "--agda", different).exits(0).out())
        .contains("Z3 confirms", "Agda confirms");
    assertThat(Judges.cvc5(script(different))).isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void anExportedFolderNeedsNothingElse() throws IOException, InterruptedException {
    Judges.require("agda");
    Path certificate = folder.resolve("relation.json");
    Path claim = folder.resolve("a folder");
    Cli.run("relation", EXAMPLES.resolve("buffer.rel"), "--cert", certificate).exits(0);
    Cli.run("export", certificate, "--to", "agda", "--out", claim).exits(0);
    assertThat(Files.readAllLines(claim.resolve("Claim.agda")))
        .contains("claim : Consistent × Coherent")
        .hasSizeLessThan(25);
    Bench.run(List.of("agda", "Claim.agda"), claim, 600).expect(0);
  }

  @Test
  void anInvalidCertificateIsNotExported() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Cli.run("export", forgeries().get(0), "--to", "agda", "--out", out).exits(1).out())
        .startsWith("invalid");
    assertThat(out).doesNotExist();
  }

  @Test
  void whatStatesNoClaimIsExportedAsUnprovable() throws IOException {
    List<Consumer<ObjectNode>> edits =
        List.of(tree -> tree.put("verdict", "maybe"), tree -> movedEvents(tree).insert(0, -1));
    for (Consumer<ObjectNode> edit : edits) {
      String script = script(forge("malformed.json", equivalent, edit), "--no-check");
      assertThat(script).contains("malformed");
      assertThat(Judges.cvc5(script)).isEqualTo(Opinion.REJECTS);
    }
  }

  @Test
  void aShortenedForkDoesNotPassForIndependent() throws IOException {
    Path left = Files.writeString(folder.resolve("left.std"), "T1|fork(T8)|1\nT9|r(x)|2\n");
    Path right = Files.writeString(folder.resolve("right.std"), "T9|r(x)|2\nT1|fork(T8)|1\n");
    Cli.run("equiv", left, right, "--cert", equivalent).exits(0);
    Files.writeString(equivalent, Files.readString(equivalent).replace("fork(T8)", "fork(9)"));
    Cli.run("check", "--smt", "--no-check", equivalent).exits(1);
    Certificate forged = Certificates.read(Files.readString(equivalent));
    assertThatThrownBy(() -> Judges.claim(forged)).isInstanceOf(Unstatable.class);
  }

  @Test
  void againstSaysWhenTheRelationWasNotReadAgain() {
    Path left = EXAMPLES.resolve("read-first.txt");
    Path right = EXAMPLES.resolve("commit-first.txt");
    Path relation = EXAMPLES.resolve("buffer.rel");
    Cli.run("equiv", left, right, "--relation", relation, "--cert", equivalent).exits(0);
    String without = Cli.run("check", equivalent, "--against", left, right).exits(0).out();
    assertThat(without.substring(without.indexOf("its problem"))).contains("the relation");
  }

  @Test
  void aJudgeThatRunsOutOfTimeLeavesTheVerdictUnknown() {
    Cli run = Cli.run("check", "--agda", "--timeout", "0.01", "--json", equivalent).exits(3);
    assertThat(run.json().get("verdict").asText()).isEqualTo("unknown");
  }

  @Test
  void pastItsLimitAJudgeSaysSo() throws IOException {
    Path log = Files.writeString(folder.resolve("long.std"), "T|branch|1\n".repeat(200_001));
    Cli.run("equiv", log, log, "--cert", equivalent).exits(0);
    assertThat(Cli.run("check", "--smt", equivalent).exits(3).out())
        .contains("Z3 takes at most 200000 events");
    Path races = folder.resolve("races.json");
    Cli.run("races", log, "--cert", races).exits(0);
    assertThat(Cli.run("check", "--agda", races).exits(3).out()).contains("Agda takes at most");
  }

  @Test
  void withoutAgdaItSaysHowToInstallIt() throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "org.tracecert.cli.Main",
            "check",
            "--agda",
            equivalent.toString());
    command.environment().put("TRACECERT_AGDA", folder.resolve("no-agda").toString());
    Process process = command.redirectErrorStream(true).start();
    assertThat(process.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("apt-get install agda-bin libghc-agda-dev");
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  void skippingTheCheckerNeedsAnotherJudge() {
    assertThat(Cli.run("check", "--no-check", equivalent).exits(2).err()).contains("no judge");
  }

  /** Each problem with the other's answer, and one corrupted move. */
  private List<Path> forgeries() throws IOException {
    ObjectNode yes = Certificates.parse(Files.readString(equivalent));
    ObjectNode no = Certificates.parse(Files.readString(different));
    return List.of(
        forge("not-different.json", different, tree -> tree.set("problem", yes.get("problem"))),
        forge("not-equivalent.json", equivalent, tree -> tree.set("problem", no.get("problem"))),
        forge(
            "corrupted.json",
            equivalent,
            tree -> {
              ArrayNode events = movedEvents(tree);
              int last = events.size() - 1;
              events.set(last, events.get(last).asInt() + 1);
            }));
  }

  private static ArrayNode movedEvents(ObjectNode certificate) {
    return (ArrayNode) certificate.at("/witness/rewrite/moves/events");
  }

  private Path forge(String name, Path original, Consumer<ObjectNode> edit) throws IOException {
    ObjectNode tree = Certificates.parse(Files.readString(original));
    edit.accept(tree);
    return Files.writeString(folder.resolve(name), tree.toString());
  }

  private String script(Path certificate, String... options) throws IOException {
    Path out = folder.resolve("claim.smt2");
    Stream<Object> export = Stream.of("export", certificate, "--to", "smtlib", "--out", out);
    Cli.run(Stream.concat(export, Stream.of(options)).toArray()).exits(0);
    return Files.readString(out);
  }
}

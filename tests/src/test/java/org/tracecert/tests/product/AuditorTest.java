package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.BadInputException;
import org.tracecert.api.CheckQuery;
import org.tracecert.api.RobustQuery;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;
import org.tracecert.tests.support.Tools;

/** What an auditor is told: warnings, what was verified, and by whom. */
class AuditorTest {
  private static final String BEFORE = "examples/equivalence/before.std";
  private static final String AFTER = "examples/equivalence/after.std";
  private static final String FLAGS = "examples/robustness/flags.txt";
  private static final String PROGRAM = "examples/programs/store-buffering.while";

  @TempDir Path folder;

  @Test
  void aWarningTravelsWithItsResult() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("slip.txt"), "thread t\ninitial a\ntransition a b write 1 flag\nend\n");
    Path proof = folder.resolve("proof.json");
    Cli answer = Cli.run("robust", "--model", "tso", program, "--json", "--cert", proof).exits(0);
    String warning = answer.json().get("warnings").get(0).asText();
    assertThat(warning).startsWith(program + ":").contains("flag");
    assertThat(answer.err()).contains(warning);
    assertThat(proof).content().doesNotContain(folder.toString());

    JsonNode compared = Cli.run("check", proof, "--json", "--against", program).exits(0).json();
    assertThat(compared.get("warnings")).isEqualTo(answer.json().get("warnings"));
    assertThat(Cli.run("check", proof).exits(0).err()).contains("as stated: slip.txt:");
    assertThat(page(proof)).contains("<p class=\"caution\">", "slip.txt:");
    assertThat(RobustQuery.of(program, "tso").answer().warnings()).contains(warning);

    Path refused = folder.resolve("refused");
    JsonNode strict =
        Cli.run("robust", "--model", "tso", program, "--json", "--strict", "--cert", refused)
            .exits(2)
            .json();
    assertThat(strict.get("verdict").asText()).isEqualTo("error");
    assertThat(strict.get("warnings")).isEqualTo(answer.json().get("warnings"));
    Cli.run("check", proof, "--strict", "--against", program).exits(2);
    Cli.run("show", proof, "--strict", "--html", refused).exits(2);
    Cli.run("export", proof, "--strict", "--to", "smtlib", "--out", refused).exits(2);
    assertThat(refused).doesNotExist();
    assertThrows(BadInputException.class, () -> RobustQuery.of(program, "tso").strict().answer());
    assertThrows(BadInputException.class, () -> CheckQuery.of(proof).strict().check());
  }

  @Test
  void aCleanInputPassesStrictlyAndGivesItsStatement() {
    JsonNode json = Cli.run("equiv", BEFORE, AFTER, "--json", "--strict").exits(0).json();
    assertThat(json.get("warnings")).isEmpty();
    assertThat(json.get("statement").asText()).contains("are equivalent");
    assertThat(Cli.run("equiv", BEFORE, AFTER, "--json", "--no-check").json().has("statement"))
        .isFalse();
  }

  @Test
  void onlyAFileThatWasReadAgainIsVerified() throws IOException, NoSuchAlgorithmException {
    Path proof = prove("equiv", BEFORE, AFTER);
    assertThat(page(proof)).contains(sha256(proof), "not verified").doesNotContain(">verified");
    assertThat(page(proof, "--against", BEFORE, AFTER))
        .contains(">verified")
        .doesNotContain("not verified");

    String invented = "0".repeat(64);
    Files.writeString(proof, Files.readString(proof).replace(sha256(Path.of(AFTER)), invented));
    assertThat(page(proof, "--against", BEFORE, AFTER))
        .contains(
            sha256(Path.of(AFTER)) + "</td>\n<td>verified", invented + "</td>\n<td>not verified");

    Path page = folder.resolve("other.html");
    Cli.run("show", proof, "--html", page, "--against", AFTER, BEFORE).exits(1);
    assertThat(page).doesNotExist();
  }

  @Test
  void thePageNamesTheJudgesThatRan() throws IOException {
    Path proof = prove("equiv", BEFORE, AFTER);
    assertThat(page(proof)).contains("No outside judge ran");
    assertThat(page(proof, "--smt"))
        .containsPattern("<td>Z3</td>\n<td>4\\.[0-9.]+</td>\n<td>Z3 confirms that");
    JsonNode judge =
        Cli.run("check", proof, "--smt", "--json").exits(0).json().get("judges").get(0);
    assertThat(judge.get("whole").asBoolean()).isTrue();
    Tools.require("agda");
    assertThat(page(proof, "--agda"))
        .containsPattern("<td>Agda</td>\n<td>2\\.[^<]+</td>\n<td>Agda confirms that");
  }

  @Test
  void aPictureMarksTheEventsThatItLeavesOut() throws IOException {
    assertThat(page(prove("equiv", BEFORE, "examples/equivalence/overtaken.std")))
        .contains(">+3<", ">+1<", ">+2<", "events are left out there");
    assertThat(page(prove("equiv", BEFORE, BEFORE))).doesNotContain("left out there");
  }

  @Test
  void theStatementSaysHowTsoTakesAnUpdate() throws IOException {
    Path log = Files.writeString(folder.resolve("update.std"), "T1|rmw(x)|1\nT1|commit(x)|1\n");
    assertThat(Cli.run("equiv", log, log, "--relation", "tso").exits(0).out())
        .contains("an rmw counts as a buffered write alone");
  }

  @Test
  void theBannerFollowsTheFinding() throws IOException {
    assertThat(page(prove("equiv", BEFORE, AFTER))).contains("<p class=\"good\">Equivalent.");
    assertThat(page(prove("robust", "--model", "tso", "--fences", FLAGS)))
        .contains("<p class=\"bad\">Not robust");
    assertThat(page(prove("schedules", "examples/schedules/swiss-flag.pv")))
        .contains("<p class=\"bad\">A deadlock");
    assertThat(page(prove("run", PROGRAM))).contains("<p class=\"plain\">");
    assertThat(page(prove("run", PROGRAM, "--max-states", 2))).contains("<p class=\"caution\">");
  }

  @Test
  void aReaderThatLeavesEarlyGetsNoComplaint() throws Exception {
    Path log = Files.writeString(folder.resolve("long.std"), "T1|w(x)|1\n".repeat(100_000));
    String command = "java -Xmx1g -cp \"$0\" org.tracecert.cli.Main normalize --form lex \"$1\"";
    String classes = System.getProperty("java.class.path");
    Cli piped =
        Shell.run(folder, "bash", "-o", "pipefail", "-c", command + " | head -n 1", classes, log)
            .exits(0);
    assertThat(piped.err()).doesNotContain("cannot write");
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")));
    assertThat(
            Shell.run(folder, "bash", "-c", command + " > /dev/full", classes, log).exits(2).err())
        .contains("cannot write");
  }

  private Path prove(Object... command) {
    Path proof = folder.resolve("proof.json");
    assertThat(Cli.run(ArrayUtils.addAll(command, "--cert", proof)).exit()).isIn(0, 1, 3);
    return proof;
  }

  private String page(Path proof, Object... options) throws IOException {
    Path page = folder.resolve("page.html");
    Cli.run(ArrayUtils.addAll(new Object[] {"show", proof, "--html", page}, options)).exits(0);
    return Files.readString(page);
  }

  private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }
}

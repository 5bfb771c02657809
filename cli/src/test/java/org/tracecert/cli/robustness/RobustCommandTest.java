package org.tracecert.cli.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.robustness.RobustnessRuns;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** The command, as a user meets it. */
class RobustCommandTest {
  private static final Path FLAGS = Path.of("examples/robustness/flags.txt");
  private static final Path MAILBOX = Path.of("examples/robustness/mailbox.txt");

  /** Robust, but only an endless search could tell. */
  private static final String COUNTER =
      "thread a\ninitial q\ntransition q p local n + n 1\ntransition p o write n 0\ntransition o q read r 1\nend\n";

  @TempDir Path folder;

  @Test
  void aViolationSaysWhichStoreWaitedPastWhat() {
    assertThat(Cli.run("robust", "--model", "pso", MAILBOX).exits(1).out())
        .startsWith("not-robust\n")
        .contains(
            "sender's store W[0]=42 (step 3) waits in its buffer past W[1]=1 (step 4)",
            "-rf->",
            "checked: ");
  }

  @Test
  void aBatchGoesOnPastABadInput() {
    Cli result =
        Cli.run("robust", "--model", "tso", "--json", MAILBOX, folder.resolve("absent"), FLAGS)
            .exits(2);
    assertThat(result.jsonLines().stream().map(line -> line.get("verdict").asText()))
        .containsExactly("robust", "error", "not-robust");
    assertThat(result.jsonLines().get(2).get("cycle")).hasSize(4);
  }

  @Test
  void theRepairedProgramIsRobustAndKeepsItsComments() throws IOException {
    Path repaired = folder.resolve("repaired.txt");
    JsonNode answer =
        Cli.run("robust", "--model", "tso", "--fences", "--json", "--out", repaired, FLAGS)
            .exits(1)
            .json();
    assertThat(answer.get("fences").toString())
        .isEqualTo(
            "[{\"thread\":\"left\",\"state\":\"raised\"},{\"thread\":\"right\",\"state\":\"raised\"}]");
    assertThat(Files.readString(repaired)).startsWith("# Each thread");
    Cli.run("robust", "--model", "tso", repaired).exits(0);
  }

  @Test
  void jsonHasTheNoteOnInterruptedSections() throws IOException {
    Path program = Files.writeString(folder.resolve("program.txt"), TrencherTexts.INTERRUPTED);
    for (JsonNode answer :
        List.of(
            Cli.run("robust", "--model=tso", "--json", program).exits(0).json(),
            Cli.run("robust", "--model=tso", "--json", "--fences", program).exits(0).json())) {
      assertThat(answer.path("note").asText()).contains("look interrupted");
      assertThat(answer.path("statement").asText()).contains("look interrupted");
    }
    assertThat(Cli.run("robust", "--model=tso", "--json", MAILBOX).json().has("note")).isFalse();
  }

  @Test
  void anAssumptionAboutPointersCannotBeEditedAway() throws IOException {
    String test = "X86_64 o\n{ int t[2]; 0:rsi=t; }\nP0;\naddq $2,%rsi;\nmovl (%rsi),%eax;\n";
    Path program = Files.writeString(folder.resolve("o.litmus"), test);
    Path certificate = folder.resolve("c.json");
    Cli.run("robust", "--model=tso", "--cert", certificate, program).exits(0);
    String honest = Files.readString(certificate);

    Files.writeString(certificate, honest.replace("Overlap\":true", "Overlap\":false"));
    Cli.run("check", certificate, "--against", program).exits(1);

    Files.writeString(certificate, honest.replace(",\"assumesNoOverlap\":true", ""));
    assertThat(certificate).content().doesNotContain("assumesNoOverlap");
    assertThat(Cli.run("check", certificate, "--against", program).exits(0).out())
        .contains("pointers do not overlap");
  }

  @Test
  void aPictureCountsTheAccessesThatItLeavesOut() throws IOException {
    String text =
        TrencherTexts.straight(
            "write 1 5; mfence; ".repeat(70) + "write 1 0; read r 1", "write 1 1; read r 0");
    Path file =
        Files.writeString(folder.resolve("c.json"), Certificates.text(RobustnessRuns.tso(text)));
    Cli.run("show", file, "--dot", folder.resolve("p.dot")).exits(0);
    assertThat(folder.resolve("p.dot")).content().contains("Left out: 14 of 74 accesses");
  }

  @Test
  void badUsageIsRefused() throws IOException {
    Path copy = Files.copy(FLAGS, folder.resolve("flags.txt"));
    Cli.run("robust", FLAGS).exits(2);
    Cli.run("robust", "--model", "sc", FLAGS).exits(2);
    Cli.run("robust", "--model", "tso", "--out", folder.resolve("out"), FLAGS, MAILBOX).exits(2);
    Cli.run("robust", "--model", "tso", "--out", copy, copy).exits(2);
    assertThat(copy).hasSameTextualContentAs(FLAGS);
  }

  @Test
  void anUnboundedCounterEndsInUnknownOrAViolation() throws IOException {
    Path endless = Files.writeString(folder.resolve("endless.txt"), COUNTER);
    assertThat(Cli.run("robust", "--model", "tso", "--max-states", 5000, endless).exits(3).out())
        .contains("unknown", "5000 states");
    Path broken =
        Files.writeString(
            folder.resolve("broken.txt"),
            COUNTER + TrencherTexts.straight("write 1 1; read r 0; check == r 40"));
    Cli.run("robust", "--model", "tso", broken).exits(1);
  }

  @Test
  void anUnfinishedRepairWritesNothing() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("program.txt"),
            COUNTER.replace(" 0\n", " 7\n").replace("r 1", "r 8") + TrencherTexts.STORE_BUFFERING);
    Path repaired = folder.resolve("repaired.txt");
    assertThat(
            Cli.run("robust", "--model", "tso", "--out", repaired, "--max-states", 5000, program)
                .exits(3)
                .out())
        .contains("not-robust");
    assertThat(repaired).doesNotExist();
  }

  @Test
  void certificatesAreCheckedAgainstTheirFileAndShown() throws IOException {
    Path certificate = folder.resolve("certificate.json");
    Path picture = folder.resolve("picture.dot");
    String marked = Files.readString(MAILBOX).replace("sender", "s\"<b>\\");
    Path program = Files.writeString(folder.resolve("program.txt"), marked);
    for (List<String> options :
        List.of(
            List.of("--model=tso"), List.of("--model=pso"), List.of("--model=pso", "--fences"))) {
      Object[] arguments =
          Stream.concat(Stream.of("robust", "--cert", certificate, program), options.stream())
              .toArray();
      Cli.run(arguments);
      String first = Files.readString(certificate);
      Cli.run(arguments);
      assertThat(certificate).hasContent(first);
      Cli.run("check", certificate, "--against", program).exits(0);
      Cli.run("check", certificate, "--against", MAILBOX).exits(1);
      Cli.run("check", certificate, "--against", MAILBOX, FLAGS).exits(1);
      assertThat(Cli.run("check", certificate, "--against", MAILBOX, program).exits(0).out())
          .contains("the one in " + program);
      assertThat(Cli.run("show", certificate).exits(0).out()).contains("s\"<b>\\");
      Cli.run("show", certificate, "--dot", picture).exits(0);
      assertThat(Files.readString(picture)).contains("label=\"s\\\"<b>\\\\\"");
    }
  }

  @Test
  void showCutsLongNamesAndExpressions(@TempDir Path folder) throws IOException {
    String name = "n".repeat(2000);
    String sum = ("+ " + name + " ").repeat(400) + "1";
    String text =
        TrencherTexts.straight("write " + sum + " 0; read r 1", "write 1 1; read r 0")
            .replace("q1", name)
            .replace("t0", name);
    Path file =
        Files.writeString(folder.resolve("c.json"), Certificates.text(RobustnessRuns.tso(text)));
    assertThat(Cli.run("show", file).exits(0).out()).contains("nnn... ... 0").hasSizeLessThan(5000);
  }
}

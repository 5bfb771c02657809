package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.engines.litmus.LitmusRuns;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;
import org.w3c.dom.Document;

/** The commands litmus and audit, and their certificates under check and show. */
class LitmusCommandTest {

  private static final Path EXAMPLES = Path.of("examples", "litmus");
  private static final Path LOG = EXAMPLES.resolve("claims.log");
  private static final Path SB = LitmusTexts.exampleFile("SB");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> field(Cli run, String name) {
    return run.jsonLines().stream().map(line -> line.path(name).asText()).toList();
  }

  @Test
  void printsHerdsLog() throws IOException {
    Path test =
        write(
            "t.litmus",
            LitmusTexts.arm(
                "~exists (1:X0=1)", "STR W9,[X20]; DMB ISH", "L: LDR W0,[X20]; CBZ W0,L"));
    assertThat(Cli.run("litmus", test).exits(0).out().replaceAll("\\d\\.\\d\\d", "_"))
        .isEqualTo(
            """
            Test T Forbidden
            States 1
            1:X0=1;
            Loop No
            Witnesses
            Positive: 0 Negative: 3
            Flag Assuming-common-inner-shareable-domain
            Condition ~exists (1:X0=1)
            Observation T Always 3 0
            Time T _
            Hash=7088357888135d4465a7d9f4a8bbedf6

            """);
    assertThat(Cli.run("litmus", "-unroll", 4, test).out()).contains("Always 5 0");
  }

  @Test
  void jsonHasStatesAsObjects() {
    JsonNode result = Cli.run("litmus", "--json", "-model", "sc.cat", SB).exits(0).json();
    assertThat(result.get("states").toString())
        .isEqualTo(
            "[{'0:rbx':0,'1:rbx':1},{'0:rbx':1,'1:rbx':0},{'0:rbx':1,'1:rbx':1}]"
                .replace('\'', '"'));
    assertThat(result.get("ok").asBoolean()).isFalse();
    assertThat(Cli.run("litmus", "--model", "alpha.cat", SB).exits(2).err())
        .contains("not built in");
  }

  @Test
  void aBatchKeepsItsOrderAndGoesOnPastBadInput() throws IOException {
    Files.copy(SB, folder.resolve("a.litmus"));
    write("stray.litmus", LitmusTexts.arm("", "STR W9,[X20]", "NOP; LDR W0,[X20,#8]"));
    write("@inner", "a.litmus\n@inner\n");
    Path list = write("list", "# a comment\na.litmus\n\nstray.litmus\n@inner\nabsent.litmus\n");
    Cli run = Cli.run("litmus", "--json", "@" + list, EXAMPLES).exits(2);
    assertThat(field(run, "name"))
        .containsExactly(
            "SB", "", "SB", "", "", "MP+release+addr", "MP", "SB+xchgs", "SB", "counter");
    assertThat(run.err())
        .contains("stray.litmus:5:4: in an allowed execution", "includes itself", "absent.litmus");
  }

  @Test
  void limitsGiveUnknown() throws IOException {
    assertThat(Cli.run("litmus", "--max-states", 3, SB).exits(3).out()).contains("--max-states");
    Path wide = write("wide.litmus", LitmusTexts.arm("", "STR W9,[X20];".repeat(65)));
    assertThat(Cli.run("litmus", wide).exits(0).out()).contains("Always 1 0");
    Path wider = write("wider.litmus", LitmusTexts.arm("", "STR W9,[X20];".repeat(2_001)));
    assertThat(Cli.run("litmus", wider).exits(3).out()).contains("more than 2000 events");
    Path endless = write("endless.litmus", LitmusTexts.arm("", "L: CBNZ W9,L"));
    assertThat(Cli.run("litmus", endless).exits(3).out())
        .contains("more than 1000000 instructions");
    Path stray =
        write(
            "stray.litmus",
            LitmusTexts.arm("", "LDR W0,[X20]; LDR W1,[X21,W0,SXTW]", "STR W9,[X20]"));
    assertThat(Cli.run("litmus", stray).exits(2).err()).contains(":5:1: in an allowed execution");
  }

  @Test
  void aCertificateIsCheckedAgainstItsTestAndExplained() throws IOException {
    Path certificate = folder.resolve("c.json");
    Cli.run("litmus", "--model", "sc", "--cert", certificate, SB).exits(0);
    Cli.run("check", certificate, "--against", SB).exits(0);
    Cli.run("check", certificate, "--against", LitmusTexts.exampleFile("MP")).exits(1);
    Path dot = folder.resolve("c.dot");
    assertThat(Cli.run("show", certificate).exits(0).out())
        .contains("Final states:\n  0:rbx=0; 1:rbx=1;\n", "is forbidden", "--po-->", "--fr-->");
    Cli.run("show", certificate, "--dot", dot).exits(0);
    assertThat(Files.readString(dot)).contains("a: W x=1", "label=\" fr\", color=red");
    assertThat(Cli.run("show", certificate, "--outcome", "0:rbx=1; 1:rbx=0").exits(0).out())
        .contains("is allowed", "Nothing is reordered");
    assertThat(Cli.run("show", certificate, "--outcome", "0:rbx=7").out())
        .contains("No choice of rf");
    Cli.run("show", certificate, "--outcome", "0:rcx=1").exits(2);
    Cli.run("litmus", "--cert", certificate, SB).exits(0);
    assertThat(Cli.run("show", certificate).out()).contains("is allowed", "overtaking");
  }

  @Test
  void anAuditNamesEachWrongStateWithACertificate() throws Exception {
    Path junit = folder.resolve("report.xml");
    assertThat(Cli.run("audit", LOG, EXAMPLES, "--cert", folder, "--junit", junit).exits(1).out())
        .contains(
            "confirmed SB\n",
            "forbidden, but in the log: 0:EBX=0; 1:EBX=0;",
            "1 confirmed, 1 refuted");
    Path certificate = folder.resolve("SB+xchgs.cert.json");
    Cli.run("check", certificate, "--against", LOG, LitmusTexts.exampleFile("SB+xchgs")).exits(0);
    assertThat(Cli.run("show", certificate).exits(0).out()).contains("--[X];po-->");
    Document report =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(junit.toFile());
    assertThat(report.getElementsByTagName("testcase").getLength()).isEqualTo(2);
    assertThat(report.getElementsByTagName("failure").item(0).getTextContent())
        .contains("the log says Ok");
  }

  @Test
  void anAuditsPageHasRefutedEntriesFirstAndKeepsNamesText() throws IOException {
    Path page = folder.resolve("report.html");
    Path log = write("log", Files.readString(LOG) + "\nTest <b>bold Allowed\nStates 0\nNo\n");
    Cli.run("audit", log, EXAMPLES, "--html", page).exits(2);
    assertThat(Files.readString(page))
        .containsSubsequence("Refuted: SB+xchgs", "<svg", "&lt;b&gt;bold", "Confirmed", "SHA-256")
        .doesNotContain("<b>");
    assertThat(Cli.run("audit", log, EXAMPLES, "--html", log).exits(2).err())
        .contains("is an input");
  }

  @Test
  void ourOwnLogIsConfirmedUnderItsModelOnly() throws IOException {
    Path log = write("sc.log", Cli.run("litmus", "--model", "sc", EXAMPLES).exits(0).out());
    assertThat(Cli.run("audit", "--model", "sc", log, EXAMPLES).exits(0).out())
        .contains("5 confirmed");
    assertThat(Cli.run("audit", log, EXAMPLES).exits(1).out())
        .contains("refuted MP\n  allowed, but not in the log: 1:X3=1; 1:X4=0;");
  }

  @Test
  void anEntryWithNoTestOrTwoIsReported() throws IOException {
    Path copy = Files.copy(SB, folder.resolve("copy.litmus"));
    Cli run = Cli.run("audit", "--json", LOG, SB, copy).exits(2);
    assertThat(field(run, "verdict")).containsExactly("confirmed", "error");
    assertThat(field(run, "reason").get(1))
        .contains("claims.log:8:1: there is no test named SB+xchgs");
    Files.writeString(copy, Files.readString(SB).replace("$1,(x)", "$2,(x)"));
    assertThat(Cli.run("audit", LOG, EXAMPLES, copy).exits(2).err())
        .contains("two different tests are named SB");
  }

  @Test
  void aDamagedEntryIsNeverConfirmed() throws IOException {
    String log = Files.readString(LOG);
    for (String damaged :
        List.of(
            log.replace("(3 states)", "(2 states)"),
            log.replace("(3 states)", "(4 states)"),
            log.replace("*>0:rbx=0; ", "*>"),
            log.replaceFirst("\\d+ *\\*>", "0 *>"),
            log.replace("Test SB+xchgs Allowed\n", "> Test SB+xchgs Allowed\n> "),
            log.replace("Test SB+xchgs Allowed", ""))) {
      Cli run = Cli.run("audit", "--json", write("log", damaged), EXAMPLES).exits(2);
      assertThat(field(run, "verdict").get(0)).isEqualTo("error");
    }
  }

  @Test
  void aRefutationUnderTheBoundOnLoopsNamesIt() throws IOException {
    String spin =
        LitmusTexts.arm("exists 0:X2=1", "L: ADD W2,W2,#1; LDR W0,[X20]; CBZ W0,L", "STR W9,[X20]");
    Path test = write("spin.litmus", spin);
    Path log = write("log", Cli.run("litmus", "--unroll", "3", test).exits(0).out());
    assertThat(Cli.run("audit", log, test).exits(1).out())
        .contains("0:X2=4;", "at most 2 jumps back");
    Cli.run("audit", "--unroll", "3", log, test).exits(0);
  }

  @Test
  void hardwareMayLoopPastTheBound() throws IOException {
    Path log = write("log", "Test counter Required\nHistogram (1 states)\n9 :>n=1;\nNo\n");
    assertThat(Cli.run("audit", log, EXAMPLES).exits(3).out())
        .contains("unknown counter", "--unroll");
  }

  @Test
  void aBatchOfCertificatesIsCheckedAgainstItsFiles() throws IOException {
    Path mp = LitmusTexts.exampleFile("MP");
    Path locked = LitmusTexts.exampleFile("SB+xchgs");
    Path edited = write("edited.litmus", Files.readString(SB).replace("$1,(x)", "$2,(x)"));
    Path tests = folder.resolve("tests");
    Cli.run("litmus", "--cert", tests, SB, mp).exits(0);
    assertThat(Cli.run("check", tests, "--against", edited, mp, SB).exits(0).out())
        .contains("the one in " + SB + "\n", "the one in " + mp + "\n");
    assertThat(
            field(Cli.run("check", "--json", tests, "--against", edited, mp).exits(1), "verdict"))
        .containsExactly("valid", "invalid");
    assertThat(Cli.run("check", tests, "--against", locked, mp).exits(1).out())
        .contains("none of these tests is named SB");
    Path entries = folder.resolve("entries");
    Cli.run("audit", "--cert", entries, LOG, EXAMPLES).exits(1);
    Cli.run("check", entries, "--against", LOG, mp, locked, SB).exits(0);
    Cli.run("check", entries, "--against", LOG, locked, edited).exits(1);
    Cli.run("check", entries, "--against", LOG).exits(2);
    Path otherLog = write("log", Files.readString(LOG).replace("\nOk", "\nNo"));
    Cli.run("check", entries, "--against", otherLog, locked, SB).exits(1);
  }

  @Test
  void aLogMayHaveOtherBlanksForSpaces() throws IOException {
    String text = Files.readString(LOG);
    for (String other :
        List.of(text.replace(' ', '\t'), text.replace(' ', '\u00a0'), text.replace("\n", "\n\f"))) {
      assertThat(Cli.run("audit", write("log", other), EXAMPLES).exits(1).out())
          .contains("1 confirmed, 1 refuted");
    }
  }

  @Test
  void listsNestOnlySoDeep() throws IOException {
    for (int level = 0; level <= 100; level++) {
      write("@" + level, "@" + (level + 1));
    }
    assertThat(Cli.run("litmus", folder.resolve("@0")).exits(2).err())
        .contains("@100:1:1: the lists pass the limit of 100 levels");
  }

  @Test
  void listsOfTooManyTestsAreRefusedBeforeAnyRuns() throws IOException {
    write("@inner", "absent\n".repeat(1_000));
    Cli refused = Cli.run("litmus", write("@outer", "@inner\n".repeat(1_001))).exits(2);
    assertThat(refused.err().lines())
        .singleElement()
        .asString()
        .endsWith("@inner:1:1: the lists pass the limit of 1000000 tests");
  }

  @Test
  void showCutsALongName(@TempDir Path folder) throws IOException {
    String name = "v".repeat(10_000);
    String test = LitmusTexts.test("X86", "", "exists " + name + "=1", "MOV [" + name + "],$1");
    Path file =
        Files.writeString(folder.resolve("c.json"), Certificates.text(LitmusRuns.solve(test)));
    assertThat(Cli.run("show", file).exits(0).out()).contains("vvv...=1").hasSizeLessThan(1000);
  }
}

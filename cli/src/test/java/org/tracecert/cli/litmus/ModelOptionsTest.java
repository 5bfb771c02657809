package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Cli;

/** Users' own models, and herd7's options. */
class ModelOptionsTest {
  private static final Path EXAMPLES = Path.of("examples", "litmus");
  private static final Path MP = LitmusTexts.exampleFile("MP");
  private static final Path SB = LitmusTexts.exampleFile("SB");
  private static final String ORDERED = "include \"cos.cat\"\nacyclic po | rf | co | fr as order\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonNode result(Object... options) {
    Object[] arguments = new Object[options.length + 2];
    arguments[0] = "litmus";
    arguments[1] = "--json";
    System.arraycopy(options, 0, arguments, 2, options.length);
    return Cli.run(arguments).exits(0).json();
  }

  private static boolean ok(Object... options) {
    return result(options).get("ok").asBoolean();
  }

  @Test
  void anEditedFileWinsOverTheBuiltInModel() throws IOException {
    assertThat(ok("-I", folder, "-model", "aarch64.cat", MP)).isTrue();
    write("aarch64.cat", ORDERED);
    assertThat(ok("-I", folder, "-cat", "aarch64.cat", MP)).isFalse();
    assertThat(ok("-I", folder, MP)).isTrue();
  }

  @Test
  void variantsAndSkippedChecksChangeTheModel() throws IOException {
    Path model = write("m.cat", "if \"strong\" " + ORDERED + " end");
    assertThat(ok("-model", model, MP)).isTrue();
    assertThat(Cli.run("litmus", "-model", model, MP).err()).contains("forbids anything");
    assertThat(ok("-model", model, "-variant", "Strong", MP)).isFalse();
    assertThat(ok("-model", model, "-variant", "strong", "-skipchecks", "order", MP)).isTrue();
    assertThat(result("-model", model, "-variant", "strnog", MP).get("warnings").toString())
        .contains("does not ask for 'strnog'");
    Cli.run("litmus", "--strict", "-skipchecks", "external", MP).exits(2);
    assertThat(Cli.run("litmus", "-variant", "vmsa", MP).exits(2).err()).contains("page tables");
  }

  @Test
  void aConfigurationNamesFilesBesideIt() throws IOException {
    write("k.bell", "let Stores = W \\ IW");
    write("k.cat", ORDERED + "flag ~empty Stores as stores");
    Path conf = write("k.cfg", "bell k.bell\nmodel k.cat\nhexa true\nbadflag stores\nfontsize 8\n");
    assertThat(Cli.run("litmus", "-conf", conf, MP).exits(0).out())
        .contains("1:X3=0x1; 1:X4=0x1;\nUndef\n", "\nFlag stores\n");
    assertThat(Cli.run("litmus", "-conf", conf, "-hexa", "false", "-model", "armv8", MP).out())
        .contains("1:X3=1; 1:X4=1;\nOk\n");
  }

  @Test
  void flagsAndUndefinedBehaviourCountOnlyInAllowedExecutions() throws IOException {
    Path model =
        write(
            "m.cat",
            ORDERED
                + """
                flag ~acyclic po | rf | fr as never
                flag ~empty [W \\ IW]; rf as seen
                undefined_unless empty fr""");
    assertThat(result("-model", model, MP).get("flags").toString())
        .isEqualTo("[\"*undef*\",\"seen\"]");
    assertThat(Cli.run("litmus", "-model", model, MP).out())
        .contains("\nUndef\nWitnesses\nPositive: 0 Negative: 3\nFlag *undef*\nFlag seen\n");
    Path asserting = write("a.cat", ORDERED + "assert empty fr as fresh");
    assertThat(Cli.run("litmus", "-model", asserting, MP).exits(2).err())
        .contains("failed assertion at ", "a.cat:3:1: fresh");
  }

  @Test
  void kindsNamesAndExclusionsChooseAmongTests() throws IOException {
    Path kinds = write("kinds.txt", "MP Forbidden\nSB Allow\nabsent Allow\n");
    Path excluded = write("excl", "SB\n");
    assertThat(
            Cli.run("litmus", "-kinds", kinds, "-names", kinds, "-excl", excluded, EXAMPLES).out())
        .startsWith("Test MP Forbidden\n")
        .contains("\nNo\n", "Condition ~exists")
        .containsOnlyOnce("Test ");
    Cli.run("litmus", "-names", excluded, MP).exits(2);
    Path certificate = folder.resolve("c.json");
    Cli.run("litmus", "-kinds", kinds, "-unroll", 3, "--cert", certificate, MP).exits(0);
    Cli.run("check", certificate, "--against", MP).exits(0);
  }

  @Test
  void theTimeLimitHasHerdsSpelling() throws IOException {
    String stores = "STR W9,[X20];".repeat(8);
    Path test = write("t.litmus", LitmusTexts.arm("", stores, stores, stores, stores));
    assertThat(Cli.run("litmus", "-timeout", "0.1", test).exits(3).out()).contains("unknown");
    Cli.run("litmus", "-conf", write("t.cfg", "timeout 0.1"), test).exits(3);
  }

  @Test
  void aKindsFileIsAudited() throws IOException {
    Path kinds = write("kinds.txt", "# expected\nMP Forbidden\nSB Allowed\nSB+xchgs Forbid\n");
    Path certificates = folder.resolve("out");
    assertThat(Cli.run("audit", kinds, EXAMPLES, "--cert", certificates).exits(1).out())
        .contains(
            "refuted MP\n  the kind is Forbidden, but the observation is Sometimes\n",
            "2 confirmed, 1 refuted");
    Cli.run("check", certificates, "--against", kinds, EXAMPLES).exits(0);
    assertThat(Cli.run("show", certificates.resolve("MP.cert.json")).out()).contains("overtaking");
    Path model = write("m.cat", ORDERED);
    assertThat(
            Cli.run("audit", "-model", model, "-excl", write("x", "SB"), kinds, EXAMPLES)
                .exits(0)
                .out())
        .contains("2 confirmed, 0 refuted");
  }

  @Test
  void anAuditWarnsOfFlagsThatDiffer() throws IOException {
    Path model = write("m.cat", ORDERED + "undefined_unless empty fr");
    String log = Cli.run("litmus", "-model", model, MP).exits(0).out();
    assertThat(Cli.run("audit", "-model", model, write("log", log), MP).exits(0).err()).isEmpty();
    assertThat(Cli.run("audit", "-model", write("n.cat", ORDERED), folder.resolve("log"), MP).err())
        .contains("flags are not audited, but the log has [*undef*]");
  }

  @Test
  void aCertificateIsHeldAgainstItsModelsFiles() throws IOException {
    write("part.cat", ORDERED);
    Path model = write("m.cat", "catdep include \"part.cat\" flag ~empty Rreg as registers");
    Path certificate = folder.resolve("c.json");
    Cli.run("litmus", "-model", model, "--cert", certificate, MP).exits(0);
    assertThat(Cli.run("check", certificate, "--against", MP).exits(0).out())
        .contains("the model, whose file was not named, is the certificate's own");
    assertThat(Cli.run("check", certificate, "--against", MP, model).exits(0).out())
        .doesNotContain("certificate's own");
    write("part.cat", ORDERED.replace("po |", "po-loc |"));
    Cli.run("check", certificate, "--against", MP, model).exits(1);
    Cli.run("check", certificate).exits(0);
  }

  /** The checker proves a result under the certificate's own model, whatever that is called. */
  @Test
  void aModelThatPosesAsBuiltInIsFoundOut() throws IOException {
    Path certificate = folder.resolve("c.json");
    Cli.run("litmus", "-model", "sc", "--cert", certificate, SB).exits(0);
    String posing =
        Files.readString(certificate).replace("\"sc\"", "\"tso\"").replace("sc.cat", "tso.cat");
    Files.writeString(certificate, posing);
    Cli.run("check", certificate).exits(0);
    Cli.run("check", certificate, "--against", SB).exits(1);
  }

  @Test
  void aRepeatedParameterIsBoundAsInHerd(@TempDir Path own) throws IOException {
    String model =
        """
        "repeats"
        let f(a, a) = a
        let (b, b) = (0, po)
        procedure p(a, a) = flag empty a as procedure-first end
        flag empty f(0, po) as function-first
        flag ~empty b as let-last
        call p(0, po)
        acyclic po
        """;
    Path file = Files.writeString(own.resolve("m.cat"), model);
    assertThat(Cli.run("litmus", "-model", file, SB).exits(0).out())
        .contains("Flag function-first", "Flag let-last", "Flag procedure-first");
  }

  /** Without a check of its own, the model lets a thread's two writes take either order. */
  @Test
  void theVariantCosOptKeepsOnlyCoherentOrders(@TempDir Path own) throws IOException {
    Path model =
        Files.writeString(own.resolve("m.cat"), "\"m\"\ninclude \"cos.cat\"\nacyclic po\n");
    Path test =
        Files.writeString(
            own.resolve("t.litmus"), "X86 T\n{}\nP0;\nMOV [x],$1;\nMOV [x],$2;\nexists x=1\n");
    assertThat(Cli.run("litmus", "-model", model, test).exits(0).out()).contains("States 2");
    assertThat(
            Cli.run("litmus", "--strict", "-variant", "cos-opt", "-model", model, test)
                .exits(0)
                .out())
        .contains("States 1");
  }

  @Test
  void certificatesOfFormatOneAreStillHeldAgainstTheirFiles() {
    Path fixtures = Path.of("tests", "src", "test", "resources", "format-1");
    Cli.run("check", fixtures.resolve("litmus-explored.json"), "--against", EXAMPLES).exits(0);
    Cli.run("check", fixtures.resolve("litmus-explored.json"), "--against", SB).exits(1);
    for (String audit : List.of("audit-confirmed.json", "audit-refuted.json")) {
      Cli.run(
              "check",
              fixtures.resolve(audit),
              "--against",
              EXAMPLES.resolve("claims.log"),
              EXAMPLES)
          .exits(0);
    }
  }
}

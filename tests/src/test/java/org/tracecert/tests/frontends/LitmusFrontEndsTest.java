package org.tracecert.tests.frontends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.frontends.FrontEnds.assertAgree;
import static org.tracecert.tests.frontends.FrontEnds.examples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.api.AuditQuery;
import org.tracecert.api.AuditResult;
import org.tracecert.api.BadInputException;
import org.tracecert.api.LitmusQuery;
import org.tracecert.api.LitmusResult;
import org.tracecert.api.Problem;
import org.tracecert.api.Tracecert;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** Every litmus test and log gets the same from the command line and from the API. */
class LitmusFrontEndsTest {
  private static final Path TESTS = Path.of("examples/litmus");
  private static final Path LOG = TESTS.resolve("claims.log");

  @Test
  void everyTestUnderEveryModel() throws IOException {
    Set<Integer> exits = new HashSet<>();
    for (Path test : examples("litmus", ".litmus")) {
      assertThat(assertAgree(LitmusQuery.of(test), "litmus", test)).isZero();
      for (String model : List.of("sc", "x86tso.cat", "pso", "aarch64.cat")) {
        LitmusQuery query = LitmusQuery.of(test).model(model).unroll(1);
        exits.add(assertAgree(query, "litmus", test, "--model", model, "--unroll", 1));
      }
    }
    assertThat(exits).containsExactlyInAnyOrder(0, 2);
  }

  @Test
  void aLimit() throws IOException {
    Path test = TESTS.resolve("counter.litmus");
    assertThat(assertAgree(LitmusQuery.of(test).maxStates(1), "litmus", test, "--max-states", 1))
        .isEqualTo(3);
  }

  @Test
  void aStrayAccessIsReportedAtTheInstruction(@TempDir Path folder) throws IOException {
    String text = LitmusTexts.arm("", "STR W9,[X20]", "NOP; LDR W0,[X20,#8]");
    Path test = Files.writeString(folder.resolve("stray.litmus"), text);
    assertThat(assertAgree(LitmusQuery.of(test), "litmus", test)).isEqualTo(2);
    Problem released = Problem.litmus(test, "aarch64.cat");
    assertThatThrownBy(() -> Tracecert.solve(released))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(test + ":5:4: in an allowed execution");
  }

  @Test
  void everyEntryOfALog(@TempDir Path folder) throws IOException {
    Path certificates = folder.resolve("certificates");
    Cli cli = Cli.run("audit", LOG, TESTS, "--json", "--cert", certificates).exits(1);
    List<JsonNode> lines = cli.out().lines().<JsonNode>map(Certificates::parse).toList();
    List<AuditQuery> entries = AuditQuery.each(LOG, TESTS);
    assertThat(entries).hasSameSizeAs(lines);
    for (int i = 0; i < entries.size(); i++) {
      AuditResult result = entries.get(i).answer();
      assertThat(result.verdict()).isEqualTo(lines.get(i).get("verdict").asText());
      Path written = folder.resolve(i + ".json");
      result.certificate().write(written);
      assertThat(written)
          .hasSameBinaryContentAs(certificates.resolve(result.name() + ".cert.json"));
    }
  }

  @Test
  void anEntryWithoutItsTest(@TempDir Path folder) throws IOException {
    Path log = Files.writeString(folder.resolve("other.log"), "Test other Allowed\nStates 0\nNo\n");
    assertThat(assertAgree(AuditQuery.each(log, TESTS).get(0), "audit", log, TESTS)).isEqualTo(2);
  }

  @Test
  void anOutcomeIsExplainedAsShowDoes(@TempDir Path folder) throws IOException {
    for (Path test : examples("litmus", ".litmus")) {
      LitmusResult result = LitmusQuery.of(test).answer();
      Path certificate = folder.resolve("c.json");
      result.certificate().write(certificate);
      assertThat(Cli.run("show", certificate, "--all").exits(0).out().lines())
          .containsSequence(result.outcome().toString().lines().toList());
    }
  }
}

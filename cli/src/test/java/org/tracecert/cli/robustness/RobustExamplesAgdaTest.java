package org.tracecert.cli.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Tools;

/** Agda alone proves that the fences of real algorithms suffice, and that no fewer do. */
class RobustExamplesAgdaTest {
  @ParameterizedTest
  @CsvSource({"peterson, tso", "seqlock, pso", "chase-lev, tso"})
  void agdaProvesTheWholeClaim(String example, String model, @TempDir Path folder) {
    Tools.require("agda");
    Tools.require("ghc");
    Path proof = folder.resolve("proof.json");
    String program = "examples/robustness/" + example + ".while";
    Cli.run("robust", "--model", model, "--fences", program, "--cert", proof).exits(1);
    JsonNode answer = Cli.run("check", proof, "--agda", "--no-check", "--json").exits(0).json();
    assertThat(answer.at("/verdict").asText()).isEqualTo("valid");
    assertThat(answer.at("/judges/0/whole").asBoolean()).isTrue();
    assertThat(answer.toString()).contains("whose values wrap round at 32 bits");
  }
}

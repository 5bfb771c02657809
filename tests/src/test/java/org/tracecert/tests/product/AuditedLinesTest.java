package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.api.Problem;
import org.tracecert.api.Tracecert;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** Which lines of a log refute an entry, and which only get a warning. */
class AuditedLinesTest {
  private static final String TEST = "examples/litmus/MP.litmus";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"Never 0 4", "Always 4 0", "Never"})
  void aWrongObservationIsRefuted(String wrong) throws IOException {
    Cli audit = audit(ownLog().replace("Sometimes 1 3", wrong)).exits(1);
    assertThat(audit.out())
        .contains(
            "but the observation is Sometimes, with counts 1 and 3",
            "audited: States, Ok or No, Observation");
  }

  @ParameterizedTest
  @CsvSource({
    "Sometimes 1 3, Sometimes 2 3, 2 and 3 executions",
    "Positive: 1, Positive: 7, 7 and 3 witnesses",
    "Ok, Loop Ok, the log says Loop"
  })
  void countsAndLoopOnlyGetAWarning(String right, String wrong, String warning) throws IOException {
    assertThat(audit(ownLog()).exits(0).err()).isEmpty();
    assertThat(audit(ownLog().replace(right, wrong)).exits(0).err()).contains(warning);
  }

  @Test
  void aDamagedObservationIsNotSkipped() throws IOException {
    assertThat(audit(ownLog().replace("Sometimes", "sometimes")).exits(2).err())
        .contains("Never, Sometimes or Always");
  }

  @Test
  void aHistogramIsEnoughIfItIsWhole() throws IOException {
    String log = "Test MP Allowed\nHistogram (2 states)\n5 :>1:X3=0; 1:X4=0;\n";
    assertThat(audit(log + "1 *>1:X3=1; 1:X4=0;").exits(0).out()).contains("audited: Histogram");
    audit(log + "1 :>1:X3=2; 1:X4=0;\n\n").exits(1);
    assertThat(audit(log).exits(2).err()).contains("incomplete");
  }

  @Test
  void theLibraryStillGivesLoopInTheVerdict() {
    assertThat(verdictOf(TEST).get("loop").asBoolean(true)).isFalse();
    assertThat(verdictOf("examples/litmus/counter.litmus").get("loop").asBoolean()).isTrue();
  }

  private static JsonNode verdictOf(String test) {
    return Certificates.parse(Tracecert.solve(Problem.litmus(Path.of(test), "armv8")).verdict());
  }

  private static String ownLog() {
    return Cli.run("litmus", TEST).exits(0).out();
  }

  private Cli audit(String log) throws IOException {
    return Cli.run("audit", Files.writeString(folder.resolve("log"), log), TEST);
  }
}

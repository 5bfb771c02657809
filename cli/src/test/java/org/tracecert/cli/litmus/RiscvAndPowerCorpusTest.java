package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Shared;

/** The public RISC-V and POWER tests give herd7's log, hashes included, and none is left open. */
class RiscvAndPowerCorpusTest {

  @ParameterizedTest
  @CsvSource({"riscv, riscv, 7094, 18", "ppc, power, 2126, 0"})
  void underTheBuiltInModel(String suite, String model, int tests, int unlogged)
      throws IOException {
    assertEqualsTheLogs(suite, model, tests, unlogged);
  }

  @ParameterizedTest
  @CsvSource({"riscv, riscv.cat, 7094, 18", "ppc, ppc.cat, 2126, 0"})
  void underHerdtoolsOwnFile(String suite, String model, int tests, int unlogged)
      throws IOException {
    assertEqualsTheLogs(suite, Herdtools.release("herd/libdir/" + model), tests, unlogged);
  }

  private static void assertEqualsTheLogs(String suite, Object model, int tests, int unlogged)
      throws IOException {
    Path root = Shared.data("suites/" + suite);
    List<String> expected = HerdLogs.entries(root, "herd7.log");
    List<String> actual =
        HerdLogs.entries(Cli.run("litmus", "--model", model, root).exits(0).out());
    assertThat(actual.size()).isEqualTo(tests);
    assertThat(expected.size()).isEqualTo(tests - unlogged);
    assertThat(HerdLogs.lacking(expected, actual)).isEmpty();
  }
}

package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Cli;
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
    String checkout = System.getenv("HERDTOOLS7");
    assumeTrue(checkout != null, "HERDTOOLS7 does not name a checkout of herdtools7 7.58");
    assertEqualsTheLogs(suite, Path.of(checkout, "herd", "libdir", model), tests, unlogged);
  }

  private static void assertEqualsTheLogs(String suite, Object model, int tests, int unlogged)
      throws IOException {
    Path root = Shared.data("suites/" + suite);
    List<String> expected = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path log : files.filter(file -> file.endsWith("herd7.log")).toList()) {
        expected.addAll(entries(Files.readString(log)));
      }
    }
    List<String> actual = entries(Cli.run("litmus", "--model", model, root).exits(0).out());
    assertThat(actual.size()).isEqualTo(tests);
    assertThat(expected.size()).isEqualTo(tests - unlogged);
    expected.removeAll(new HashSet<>(actual));
    assertThat(expected).isEmpty();
  }

  private static List<String> entries(String log) {
    return Arrays.stream(log.split("(?m)^(?=Test )"))
        .map(entry -> entry.replaceAll("(?m)^Time .*\n", "").strip())
        .toList();
  }
}

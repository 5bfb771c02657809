package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Herdtools;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Shared;

/**
 * The public C tests give herd7's log, hashes included. A quick run takes a sample of the generated
 * Linux tests, and one with 20 times the rounds takes all.
 */
class CCorpusTest {
  private static final String WILD_STORE = "dart/C-basic-02.litmus";
  private static final String TRUE = "dart/no-herd/C-bool-const-01.litmus";
  private static final int STRIDE = Math.max(1, 20 / Mutants.rounds(1));

  private final Path linux = Shared.data("suites/linux");

  @Test
  void c11UnderRc11() throws IOException {
    Path root = Shared.data("suites/c11");
    Cli result = Cli.run("litmus", "-model", Herdtools.release("herd/libdir/rc11.cat"), root);
    assertThat(HerdLogs.entries(result.exits(0).out()))
        .hasSize(149)
        .containsExactlyInAnyOrderElementsOf(HerdLogs.entries(root, "herd7.log"));
  }

  @Test
  void theLinuxTestsThatHaveALog() throws IOException {
    Set<String> others = unlogged().stream().map(row -> row[0]).collect(Collectors.toSet());
    others.addAll(List.of(WILD_STORE, TRUE));
    List<String> all;
    try (Stream<Path> files = Files.walk(linux)) {
      all =
          files
              .map(file -> linux.relativize(file).toString().replace('\\', '/'))
              .filter(name -> name.endsWith(".litmus") && !others.contains(name))
              .sorted()
              .toList();
    }
    List<String> sample =
        IntStream.range(0, all.size())
            .filter(i -> i % STRIDE == 0 || !all.get(i).matches("(auto|luc)/.*"))
            .mapToObj(all::get)
            .toList();
    List<String> actual = HerdLogs.entries(run(sample).exits(0).out());
    assertThat(all).hasSize(3876);
    assertThat(actual.size()).isEqualTo(sample.size());
    assertThat(HerdLogs.lacking(actual, HerdLogs.entries(linux, "herd7.log"))).isEmpty();
  }

  @Test
  void theLinuxTestsThatHerdDidNotFinish() throws IOException {
    List<String[]> rows = unlogged();
    List<String[]> sample =
        IntStream.range(0, rows.size())
            .filter(i -> (i + 1) % (STRIDE * STRIDE / 8 + 1) == 0)
            .mapToObj(rows::get)
            .toList();
    String log = run(sample.stream().map(row -> row[0]).toList()).exits(0).out();
    assertThat(log.lines().filter(line -> line.matches("Ok|No")))
        .containsExactlyElementsOf(sample.stream().map(row -> row[1]).toList());
  }

  /** herd7 lets the store to {@code y - 1} make a new location, and takes {@code true} for 0. */
  @Test
  void theTwoDifferences() {
    assertThat(run(List.of(WILD_STORE)).exits(2).err()).contains(":12:3: ", "no location");
    assertThat(run(List.of(TRUE)).exits(0).out()).contains("0:r0=1;\nOk\n");
  }

  private List<String[]> unlogged() throws IOException {
    List<String> lines = Files.readAllLines(linux.resolve("unlogged.tsv"));
    return lines.stream().skip(1).map(line -> line.split("\t")).toList();
  }

  private Cli run(List<String> tests) {
    Path model = Herdtools.next("catalogue/linux");
    List<Object> arguments = new ArrayList<>(List.of("litmus", "-I", model.resolve("cats")));
    arguments.addAll(List.of("-conf", model.resolve("cfgs/linux-kernel.cfg")));
    tests.forEach(test -> arguments.add(linux.resolve(test)));
    return Cli.run(arguments.toArray());
  }
}

package org.tracecert.cli.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shared;

/** Arm's catalogue and the mixed-size tests give herd7's log, or the verdict that Dat3M expects. */
class ArmSuitesCorpusTest {
  /** Dat3M takes an unaligned access for atomic, and Arm's manual does not. */
  private static final Pattern TORN =
      Pattern.compile(".*(misaligned2\\+[1-9].*|-misaligned)\\.litmus");

  @TempDir private Path folder;

  @Test
  void underTheBuiltInModel() throws IOException {
    assertEqualsTheReferences("armv8");
  }

  @Test
  void underArmsOwnFile() throws IOException {
    String checkout = System.getenv("HERDTOOLS7");
    assumeTrue(checkout != null, "HERDTOOLS7 does not name a checkout of herdtools7 7.58");
    assertEqualsTheReferences(Path.of(checkout, "herd", "libdir", "aarch64.cat"));
  }

  /** This shows that unaligned accesses are the only cause of the differences. */
  @Test
  void aModelThatJoinsTheBytesOfAnAccessGivesTheExpectedVerdicts() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("joined.cat"),
            """
            AArch64 "An instruction reads at once, and writes at once"
            let sm = sm | same-instance & (R * R | (W \\ IW) * W)
            include "armv8.cat"
            """);
    List<Object> arguments = new ArrayList<>(List.of("litmus", "--model", model));
    unlogged().keySet().stream().filter(ArmSuitesCorpusTest::isTorn).forEach(arguments::add);
    List<String> entries = entries(Cli.run(arguments.toArray()).exits(0).out());
    assertThat(entries).hasSize(34).allMatch(entry -> entry.contains("\nNo\n"));
  }

  private static void assertEqualsTheReferences(Object model) throws IOException {
    Cli catalogue = Cli.run("litmus", "--model", model, Shared.data("suites/arm")).exits(2);
    assertThat(catalogue.err().lines())
        .filteredOn(line -> line.contains("it is for "))
        .map(line -> StringUtils.substringAfter(line, "it is for "))
        .containsExactlyInAnyOrder("page tables", "page tables", "self-modifying code");
    List<String> logged = logged("arm");
    assertThat(logged).hasSize(254);
    assertThat(entries(catalogue.out())).hasSize(251).isSubsetOf(logged);

    List<String> mixed =
        entries(Cli.run("litmus", "--model", model, Shared.data("suites/mixed")).exits(0).out());
    assertThat(mixed).hasSize(2456).containsAll(logged("mixed"));
    Map<String, String> byName = new HashMap<>();
    mixed.forEach(entry -> byName.put(entry.split(" ", 3)[1], entry));
    Map<Path, String> unlogged = unlogged();
    assertThat(unlogged).hasSize(2195);
    unlogged.forEach(
        (file, verdict) ->
            assertThat(byName.get(LitmusReader.name(Input.named(file.toString()))))
                .as(file.toString())
                .contains("\n" + (isTorn(file) ? "Ok" : verdict) + "\n"));
  }

  private static boolean isTorn(Path test) {
    return TORN.matcher(test.toString()).matches();
  }

  private static Map<Path, String> unlogged() throws IOException {
    Path root = Shared.data("suites/mixed");
    return Files.readAllLines(root.resolve("unlogged.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .collect(Collectors.toMap(row -> root.resolve(row[0]), row -> row[1]));
  }

  private static List<String> logged(String suite) throws IOException {
    List<String> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Shared.data("suites/" + suite))) {
      for (Path log : files.filter(file -> file.endsWith("herd7.log")).toList()) {
        entries.addAll(entries(Files.readString(log)));
      }
    }
    return entries;
  }

  private static List<String> entries(String log) {
    return Arrays.stream(log.split("(?m)^(?=Test )"))
        .map(entry -> entry.replaceAll("(?m)^Time .*\n", "").strip())
        .toList();
  }
}

package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.tests.support.Shared;

/**
 * Chapter 6 against herd7's axiomatic model, on the public AArch64 tests. By default it takes every
 * hundredth test and those that differ; {@code -Dtracecert.armv8.stride=1} takes all.
 */
class Armv8CorpusTest {

  private static final int STRIDE = Integer.getInteger("tracecert.armv8.stride", 100);

  /** These lack states because a register is used again. With new registers they agree. */
  private static final Set<String> REUSE_A_REGISTER =
      Set.of("HAND/LB+rs", "HAND/MP+dmb.sy+rs", "TUTO/LB+rs", "TUTO/MP+dmb.sy+rs");

  @Test
  void itAgreesWithTheAxiomaticModelUnlessARegisterIsReused() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Shared.data("litmus/aarch64"))) {
      files = all.filter(file -> file.toString().endsWith(".litmus")).sorted().toList();
    }
    Map<Path, String> logs = new HashMap<>();
    Set<String> differing = new TreeSet<>();
    int compared = 0;
    int inexpressible = 0;
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      String id =
          file.getName(file.getNameCount() - 2)
              + "/"
              + file.getFileName().toString().replace(".litmus", "");
      if (i % STRIDE != 0 && !REUSE_A_REGISTER.contains(id)) {
        continue;
      }
      Path log = file.resolveSibling("armv8.log");
      if (!logs.containsKey(log)) {
        logs.put(log, Files.readString(log));
      }
      try {
        LitmusAsWhile test = new LitmusAsWhile(Files.readString(file), false);
        Set<Map<String, BigInteger>> logged = logged(logs.get(log), test.name);
        Set<Map<String, BigInteger>> found = states(test, logged);
        compared++;
        if (!found.equals(logged)) {
          differing.add(id);
          assertThat(logged).as(id).containsAll(found);
          LitmusAsWhile renamed = new LitmusAsWhile(Files.readString(file), true);
          assertThat(states(renamed, logged)).as(id).isEqualTo(logged);
        }
      } catch (LitmusAsWhile.Inexpressible e) {
        inexpressible++;
      }
    }
    System.out.printf(
        "armv8: %d compared, %d differ, %d cannot be expressed%n",
        compared, differing.size(), inexpressible);
    assertThat(differing).isEqualTo(REUSE_A_REGISTER);
    assertThat(compared).isGreaterThan(10 * inexpressible).isPositive();
  }

  /** The checked final states, over the places that the log names. */
  private static Set<Map<String, BigInteger>> states(
      LitmusAsWhile test, Set<Map<String, BigInteger>> logged) {
    ProgramProblem problem =
        WhileReader.read(
            Input.ofText(test.name, test.program()),
            ReorderingModel.ARMV8,
            test.initial,
            name -> {});
    ProgramCertificate certificate =
        ProgramEngine.explore(problem, true, Budget.unlimited()).certificate();
    assertThat(Checker.check(certificate)).as(test.name).contains("exactly");
    Set<String> places = logged.iterator().next().keySet();
    return certificate.verdict().states().stream()
        .map(
            state ->
                places.stream()
                    .collect(
                        Collectors.toMap(
                            place -> place,
                            place -> state.getOrDefault(test.variable(place), BigInteger.ZERO))))
        .collect(Collectors.toSet());
  }

  private static Set<Map<String, BigInteger>> logged(String log, String name) {
    return StringUtils.substringAfter("\n" + log, "\nTest " + name + " ")
        .lines()
        .skip(2)
        .takeWhile(line -> line.endsWith(";"))
        .map(
            line ->
                Pattern.compile("(\\S+)=(-?\\d+);")
                    .matcher(line)
                    .results()
                    .collect(
                        Collectors.toMap(
                            value -> value.group(1), value -> new BigInteger(value.group(2)))))
        .collect(Collectors.toSet());
  }
}

package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.formats.InputException;
import org.tracecert.tests.support.Mutants;

/** The engine and the checker against brute force, on random programs and on random forgeries. */
class WhileDifferentialTest {

  @Property(tries = 240, seed = "5")
  void reductionAndBruteForceGiveTheSameStates(@ForAll long seed, @ForAll ReorderingModel model) {
    String text = WhilePrograms.random(new Random(seed), model);
    Set<Map<String, BigInteger>> expected =
        WhileBruteForce.finalStates(WhilePrograms.read(text, model));
    for (boolean reduce : List.of(true, false)) {
      ProgramCertificate certificate = WhilePrograms.explore(text, model, reduce);
      assertThat(Checker.check(certificate)).contains("exactly");
      assertThat(Set.copyOf(certificate.verdict().states()))
          .as("%s, reduced: %s", text, reduce)
          .isEqualTo(expected);
    }
  }

  /** A private cycle must not keep the other threads from running, nor a loop leave anything. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          SC    @ 0,1 @ while f = 0 do p := 1 - p || f := 1; r := p
          SC    @ 0,1 @ (p := 1 - p)* || x := 1 || r := x
          WHILE @ 0,1 @ (p := 1 - p)*; q := 1 || x := 1 || r := x
          WHILE @ 0,1 @ ((p := 1 - p; fence)*; q := 1)*; x := 1 || r := x
          WHILE @ ''  @ while true do skip || r := 1
          TSO   @ 1   @ while s = 0 do {[y] := 1; s := [x]}; r := [z] || [z] := 1; [x] := 1
          SC    @ 1   @ while r = 0 do {(skip + skip); r := x} || x := 1
          SC    @ 1   @ while r = 0 do {((a := 1)* + (b := 1)*); r := x} || x := 1
          """)
  void cyclesEndExactly(ReorderingModel model, String values, String text) {
    for (boolean reduce : List.of(true, false)) {
      ProgramCertificate certificate =
          ProgramEngine.explore(WhilePrograms.read(text, model), reduce, new Budget(null, 500L))
              .certificate();
      assertThat(Checker.check(certificate)).contains("exactly");
      assertThat(
              certificate.verdict().states().stream()
                  .map(state -> String.valueOf(state.get("r")))
                  .distinct()
                  .sorted()
                  .collect(Collectors.joining(",")))
          .isEqualTo(values);
    }
  }

  @Test
  void everyAcceptedMutantIsTrue() {
    Random random = new Random(9);
    Map<String, ReorderingModel> programs =
        new TreeMap<>(
            Map.of(
                "x := 1; p := 2; y := 1 || r := y; if r = 1 then s := x", ReorderingModel.WHILE,
                "(x := 1 + x := 2); y := x * 2 || while x = 0 do skip", ReorderingModel.SC,
                "[x] := 1; r := [x]; s := [y] || [y] := 2; fence; [x] := 3", ReorderingModel.TSO));
    programs.forEach(
        (text, model) -> {
          int rejected =
              Mutants.confirmAccepted(
                  WhilePrograms.explore(text, model, true),
                  ProgramCertificate.class,
                  random,
                  500,
                  WhileDifferentialTest::confirm);
          assertThat(rejected).isPositive();
        });
  }

  @Test
  void damagedTextGivesAProgramOrAnInputError() throws IOException {
    Random random = new Random(4);
    String original =
        Files.readString(Path.of("examples/programs/peterson.while")).replaceAll("#.*", "");
    int read = 0;
    for (int round = 0; round < Mutants.rounds(1500); round++) {
      ReorderingModel model = ReorderingModel.values()[round % ReorderingModel.values().length];
      String text =
          Mutants.text(round % 2 == 0 ? original : WhilePrograms.random(random, model), random);
      try {
        Checker.check(
            ProgramEngine.explore(WhilePrograms.read(text, model), true, new Budget(null, 30L))
                .certificate());
        read++;
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("test:\\d+:\\d+: .+");
      }
    }
    assertThat(read).isPositive();
  }

  private static void confirm(ProgramCertificate mutant) {
    Set<Map<String, BigInteger>> truth = WhileBruteForce.finalStates(mutant.problem());
    assertThat(truth).containsAll(mutant.verdict().states());
    if (mutant.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED) {
      assertThat(mutant.verdict().states()).hasSameSizeAs(truth);
    }
  }
}

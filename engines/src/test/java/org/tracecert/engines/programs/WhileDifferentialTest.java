package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.tests.support.Mutants;

/** The engine and the checker against brute force, on random programs and on random forgeries. */
class WhileDifferentialTest {

  @Property(tries = 240, seed = "5")
  void reductionAndBruteForceGiveTheSameStates(
      @ForAll long seed, @ForAll("chapterFive") ReorderingModel model) {
    String text = WhilePrograms.random(new Random(seed), model);
    assertAgreesWithBruteForce(text, WhilePrograms.read(text, model));
  }

  @Property(tries = 150, seed = "6")
  void theyAlsoAgreeOnArraysAtomicsAndFailures(
      @ForAll long seed, @ForAll("chapterFive") ReorderingModel model) {
    String text = WhilePrograms.randomExtended(new Random(seed), model);
    assertAgreesWithBruteForce(text, WhilePrograms.read(text, model));
  }

  /** Half of the relations may reorder instructions that conflict. */
  @Property(tries = 80, seed = "7")
  void theyAlsoAgreeUnderAnyRelation(@ForAll long seed, @ForAll boolean conservative) {
    Random random = new Random(seed);
    String text =
        random.nextBoolean()
            ? WhilePrograms.randomExtended(random, ReorderingModel.SC)
            : WhilePrograms.random(random, ReorderingModel.SC);
    ProgramProblem problem = WhilePrograms.read(text, ReorderingModel.SC);
    List<InstructionFacts> all = new ArrayList<>();
    problem.instructions().forEach(one -> all.add(InstructionFacts.of(all.size(), one)));
    List<InstructionPair> pairs = new ArrayList<>();
    for (InstructionFacts a : all) {
      boolean blocks =
          a.kind == InstructionFacts.Kind.TEST || a.kind == InstructionFacts.Kind.ATOMIC;
      // Only pairs in the order of the text, so that no round of a loop runs ahead of another.
      for (InstructionFacts b : all.subList(a.index + 1, all.size())) {
        if (random.nextInt(3) > 0
            && !(conservative && a.conflictsWith(b))
            && !(blocks && (problem.hasAssertions() || text.contains("i0")))) {
          pairs.add(new InstructionPair(a.index, b.index));
        }
      }
    }
    assertAgreesWithBruteForce(text + " " + pairs, problem.under(pairs));
  }

  @Provide
  Arbitrary<ReorderingModel> chapterFive() {
    return Arbitraries.of(ReorderingModel.WHILE, ReorderingModel.SC, ReorderingModel.TSO);
  }

  private static void assertAgreesWithBruteForce(String text, ProgramProblem problem) {
    WhileBruteForce.Truth truth = WhileBruteForce.of(problem);
    for (boolean reduce : List.of(true, false)) {
      ProgramCertificate certificate =
          ProgramEngine.explore(problem, reduce, new Budget(null, 50_000L)).certificate();
      assertThat(Checker.check(certificate))
          .as("%s, reduced: %s", text, reduce)
          .contains(truth.failures().isEmpty() ? "exactly" : "a run of the program fails");
      confirm(certificate, truth, text);
    }
  }

  /** Neither a thread that goes round for ever nor one that is stuck may hide a failure. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "while true do p := 1 - p || [x] := 1 || r := [x]; assert r = 0",
        "(p = 1)? || [x] := 1 || r := [x]; assert r = 0",
        "[x] := 1 || r := [x]; assert r = 0; fail",
        "[x] := 1; while true do fence || r := [x]; assert r = 0"
      })
  void aFailureIsFoundOnARunThatNeverEnds(String text) {
    for (ReorderingModel model : ReorderingModel.values()) {
      assertThat(
              Checker.check(
                  ProgramEngine.explore(
                          WhilePrograms.read(text, model), true, new Budget(null, 100L))
                      .certificate()))
          .endsWith("the assertion on line 1 does not hold");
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
                "[x] := 1; r := [x]; s := [y] || [y] := 2; fence; [x] := 3", ReorderingModel.TSO,
                "array a[2]; i := xchg([x], 1); a[i] := 2; r := a[1] || faa([x], 1)",
                    ReorderingModel.TSO,
                "lock m; x := 1; x := 2; unlock m || r := x; assert r != 1",
                    ReorderingModel.WHILE));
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
      String extended =
          "init k = 1; " + WhilePrograms.randomExtended(random, model) + "; last: k := 2";
      String text = Mutants.text(round % 3 == 0 ? original : extended, random);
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

  @Test
  void aDamagedRelationGivesACheckedAnswerOrAnInputError() {
    Random random = new Random(8);
    String relation =
        "letters load store test w store_a\ncommute store load\nindependent w store_a\ncommute load test";
    int read = 0;
    for (int round = 0; round < Mutants.rounds(300); round++) {
      String text = WhilePrograms.randomExtended(random, ReorderingModel.SC) + "; w: a[0] := 1";
      Input file = Input.ofText("test", round % 2 == 0 ? relation : Mutants.text(relation, random));
      try {
        ProgramProblem problem =
            WhileReader.read(Input.ofText("p", text), file, Map.of(), name -> {});
        Checker.check(ProgramEngine.explore(problem, true, new Budget(null, 30L)).certificate());
        read++;
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("test:\\d+:\\d+: .+");
      }
    }
    assertThat(read).isPositive();
  }

  private static void confirm(ProgramCertificate mutant) {
    confirm(mutant, WhileBruteForce.of(mutant.problem()), "a mutant");
  }

  private static void confirm(
      ProgramCertificate certificate, WhileBruteForce.Truth truth, String what) {
    assertThat(truth.states()).as(what).containsAll(certificate.verdict().states());
    Integer failure = certificate.witness().failure();
    if (failure != null) {
      assertThat(truth.failures())
          .as(what)
          .contains(certificate.witness().steps().get(failure).instruction());
    } else if (certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED) {
      assertThat(certificate.verdict().states()).as(what).hasSameSizeAs(truth.states());
      assertThat(truth.failures()).as(what).isEmpty();
    }
  }
}

package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.robustness.TrencherTexts.ALL_STEPS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.Budget;

/** The engine against the store-buffer machine. */
class RobustnessDefinitionTest {
  @Provide
  Arbitrary<String> loopFree() {
    return Arbitraries.randomValue(random -> TrencherTexts.random(random, false));
  }

  @Provide
  Arbitrary<String> looping() {
    return Arbitraries.randomValue(random -> TrencherTexts.random(random, true));
  }

  @Property(tries = 250, seed = "61")
  void withoutLoopsTheVerdictIsThatOfBruteForce(
      @ForAll("loopFree") String text, @ForAll Buffering model) {
    RobustnessProblem problem = RobustnessRuns.problem(model, text);
    boolean robust = !RobustnessBruteForce.violates(problem, Set.of(), ALL_STEPS);
    assertThat(isRobust(problem, false)).isEqualTo(robust);
    assertThat(isRobust(problem, true)).isEqualTo(robust);
  }

  @Property(tries = 80, seed = "62")
  void withLoopsNoBoundedViolationIsMissed(
      @ForAll("looping") String text, @ForAll Buffering model) {
    RobustnessProblem problem = RobustnessRuns.problem(model, text);
    boolean robust = isRobust(problem, false);
    assertThat(isRobust(problem, true)).isEqualTo(robust);
    assertThat(
            robust
                && RobustnessBruteForce.violates(
                    problem, Set.of(), 10 / problem.program().threads().size()))
        .isFalse();
  }

  @Property(tries = 300, seed = "63")
  void robustUnderPsoIsRobustUnderTso(@ForAll("looping") String text) {
    boolean pso = isRobust(RobustnessRuns.problem(Buffering.PSO, text), false);
    assertThat(!pso || isRobust(RobustnessRuns.problem(Buffering.TSO, text), false)).isTrue();
  }

  @Property(tries = 200, seed = "64")
  void aRepairedProgramIsRobust(@ForAll("looping") String text, @ForAll Buffering model) {
    FencesCertificate repair = RobustnessRuns.repair(model, text);
    Checker.check(repair);
    String repaired = RobustnessRuns.file(text).withFences(repair.verdict().fences());
    assertThat(isRobust(RobustnessRuns.problem(model, repaired), false)).isTrue();
  }

  @Property(tries = 60, seed = "65")
  void noFewerFencesDo(@ForAll("loopFree") String text, @ForAll Buffering model) {
    FencesCertificate repair = RobustnessRuns.repair(model, text);
    Checker.check(repair);
    assertSmallest(repair, ALL_STEPS);
  }

  /**
   * Each of these needs two threads to delay a store, as the section blocks on any other values.
   */
  @Test
  void aBlockingSectionMayNeedTwoDelayingThreads() {
    for (String second : List.of("write 2 0", "write 2 3")) {
      String text =
          TrencherTexts.straight(
              "write 1 0; write 1 1",
              second + "; write 1 2",
              "read r 1; check r; read r 2; check r; lock; read r 0; check ! r; "
                  + (second.endsWith("3") ? "read r 3; check ! r; unlock" : "unlock"));
      assertThat(
              RobustnessBruteForce.violates(
                  RobustnessRuns.problem(Buffering.PSO, text), Set.of(), ALL_STEPS))
          .isTrue();
      assertThat(isRobust(RobustnessRuns.problem(Buffering.PSO, text), false)).isFalse();
    }
  }

  /**
   * Corners of the normal form: a cycle through a load from the buffer, one that passes from buffer
   * to buffer, and a section that blocks on the value that an undelayed store would give it.
   */
  @ParameterizedTest
  @CsvSource({
    "PSO, write 1 0; read r 1; check r; read r 0; check == r 1 | write 2 0; write 1 1",
    "TSO, write 1 0; write 1 1 | write 2 1; read r 2 | lock; write 1 2; unlock; lock; read r 0; check ! r; unlock",
    "TSO, write 1 0; write 2 0; read r 1 | write 1 1; lock; read r 0; check ! r; write 3 0; unlock"
  })
  void cornersOfTheNormalFormAreViolations(Buffering model, String threads) {
    RobustnessProblem problem =
        RobustnessRuns.problem(model, TrencherTexts.straight(threads.split(" \\| ", -1)));
    assertThat(RobustnessBruteForce.violates(problem, Set.of(), ALL_STEPS)).isTrue();
    assertThat(isRobust(problem, false)).isFalse();
    assertThat(isRobust(problem, true)).isFalse();
  }

  @Test
  void divisionRoundsDown() {
    RobustnessCertificate certificate = RobustnessRuns.dividing();
    Checker.check(certificate);
    assertThat(certificate.verdict()).isEqualTo(Verdict.NOT_ROBUST);
    assertThat(RobustnessBruteForce.violates(certificate.problem(), Set.of(), ALL_STEPS)).isTrue();
  }

  @Test
  void aSectionThatNeverEndsCompletesNoComputation() {
    String text =
        TrencherTexts.straight("write 1 0; read r 1", "write 1 1; lock; read r 0; check r; unlock");
    assertThat(
            RobustnessBruteForce.violates(
                RobustnessRuns.problem(Buffering.TSO, text), Set.of(), ALL_STEPS))
        .isFalse();
    assertThat(isRobust(RobustnessRuns.problem(Buffering.TSO, text), false)).isTrue();
  }

  @Test
  void aSectionThatLooksInterruptedIsNoCycle() {
    RobustnessCertificate certificate =
        RobustnessRuns.decide(
            Buffering.TSO,
            TrencherTexts.straight("write 1 0; read r 1", "lock; read r 0; write 1 1; unlock"));
    Checker.check(certificate);
    assertThat(((ClosedSet) certificate.witness()).form())
        .isEqualTo(ClosedSet.NormalForm.LOCKS_AS_FENCES);
  }

  /**
   * The cycle lies behind values that only an interrupted section gives, after a buffer has
   * emptied.
   */
  @Test
  void aCycleBehindAnInterruptedSectionIsFound() {
    String text =
        TrencherTexts.straight(
            "write 1 0; read r 1; check ! r; mfence; write 1 2; read r 3",
            "lock; read r 0; write 1 1; unlock; check ! r; write 1 3; read r 2");
    assertThat(
            RobustnessBruteForce.violates(
                RobustnessRuns.problem(Buffering.TSO, text), Set.of(), ALL_STEPS))
        .isTrue();
    assertThat(isRobust(RobustnessRuns.problem(Buffering.TSO, text), false)).isFalse();
  }

  static void assertSmallest(FencesCertificate repair, int bound) {
    RobustnessProblem problem = repair.problem();
    List<Place> fences = repair.verdict().fences();
    assertThat(RobustnessBruteForce.violates(problem, fences, bound)).isFalse();
    List<Place> places = new ArrayList<>();
    for (int thread = 0; thread < problem.program().threads().size(); thread++) {
      for (var transition : problem.program().threads().get(thread).transitions()) {
        places.add(new Place(thread, transition.from()));
      }
    }
    if (!fences.isEmpty()) {
      subsets(places, fences.size() - 1)
          .forEach(
              fewer -> assertThat(RobustnessBruteForce.violates(problem, fewer, bound)).isTrue());
    }
  }

  private static Stream<List<Place>> subsets(List<Place> places, int size) {
    if (size == 0) {
      return Stream.of(List.of());
    }
    return IntStream.range(0, places.size())
        .boxed()
        .flatMap(
            i ->
                subsets(places.subList(0, i), size - 1)
                    .map(rest -> Stream.concat(rest.stream(), Stream.of(places.get(i))).toList()));
  }

  private static boolean isRobust(RobustnessProblem problem, boolean allThreads) {
    RobustnessCertificate certificate =
        RobustnessEngine.decide(problem, allThreads, Budget.unlimited());
    Checker.check(certificate);
    return certificate.verdict() == Verdict.ROBUST;
  }
}

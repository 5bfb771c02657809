package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.robustness.TrencherTexts.ALL_STEPS;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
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
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.multiheaded.Language;

/** The three-headed automaton alone, against the definition and against the default method. */
class ThreeHeadsTest {
  @Provide
  Arbitrary<String> loopFree() {
    return programs(false);
  }

  @Provide
  Arbitrary<String> looping() {
    return programs(true);
  }

  @Property(tries = 250, seed = "161")
  void withoutLoopsTheVerdictIsThatOfBruteForce(
      @ForAll("loopFree") String text, @ForAll Buffering model) {
    RobustnessProblem problem = RobustnessRuns.problem(model, text);
    assertThat(violation(problem).isPresent())
        .isEqualTo(RobustnessBruteForce.violates(problem, Set.of(), ALL_STEPS));
  }

  @Property(tries = 250, seed = "162")
  void withLoopsTheVerdictIsThatOfTheDefault(
      @ForAll("looping") String text, @ForAll Buffering model) {
    assertThat(violation(RobustnessRuns.problem(model, text)).isPresent())
        .isEqualTo(RobustnessRuns.decide(model, text).verdict() == Verdict.NOT_ROBUST);
  }

  @Property(tries = 60, seed = "163")
  void itNeedsAsManyFencesAsTheDefault(@ForAll("looping") String text, @ForAll Buffering model) {
    FencesCertificate repair =
        RobustnessEngine.fences(
            RobustnessRuns.problem(model, text),
            RobustnessMethod.THREE_HEADS,
            false,
            Budget.unlimited());
    Checker.check(repair);
    assertThat(repair.verdict().fences())
        .hasSameSizeAs(RobustnessRuns.repair(model, text).verdict().fences());
  }

  /** A load from the buffer, a store that is entered and left, and two threads that delay. */
  @ParameterizedTest
  @CsvSource({
    "PSO, write 1 0; read r 1; check r; read r 0; check == r 1 | write 2 0; write 1 1",
    "TSO, write 1 0; read r 1 | write 1 1 | read r 1; read r 0",
    "TSO, write 1 0; write 1 1 | write 2 1; read r 2 | lock; write 1 2; unlock; lock; read r 0; check ! r; unlock"
  })
  void cornersOfTheNormalFormAreViolations(Buffering model, String threads) {
    String text = TrencherTexts.straight(threads.split(" \\| ", -1));
    assertThat(violation(RobustnessRuns.problem(model, text))).isPresent();
  }

  @Test
  void aRingOfFiveThreadsNeedsATypeOfFive() {
    String[] ring =
        IntStream.range(0, 5)
            .mapToObj(t -> "write 1 %s; read r %s".formatted(t, (t + 1) % 5))
            .toArray(String[]::new);
    RobustnessProblem problem = RobustnessRuns.problem(Buffering.TSO, TrencherTexts.straight(ring));
    assertThat(violation(problem).orElseThrow().cycle()).hasSize(10);
    assertThat(new CycleTypes(problem.program(), Budget.unlimited()).ofLength(5))
        .containsExactly(List.of(0, 1, 2, 3, 4), List.of(0, 4, 3, 2, 1));
  }

  @Test
  void fourThreadsOnOneAddressHaveTwentyTypes() {
    String text =
        TrencherTexts.straight(Collections.nCopies(4, "write 1 0").toArray(String[]::new));
    CycleTypes types = new CycleTypes(RobustnessRuns.file(text).program(), Budget.unlimited());
    assertThat(IntStream.of(2, 3, 4).map(length -> types.ofLength(length).size()))
        .containsExactly(6, 8, 6);
  }

  /** Three stores can reach memory in reverse only if each has its own part, and not under TSO. */
  @ParameterizedTest
  @CsvSource({"PSO, true", "TSO, false"})
  void theThirdHeadWritesWordsThatTwoCannot(Buffering model, boolean isWord) {
    String text = TrencherTexts.straight("write 1 0; write 1 1; write 1 2");
    ThreeHeadedAutomaton automaton =
        new ThreeHeadedAutomaton(RobustnessRuns.problem(model, text), Set.of(), Budget.unlimited());
    List<Step> reversed =
        List.of(
            new Execute(0, 0),
            new Execute(0, 1),
            new Execute(0, 2),
            new Commit(0, 2),
            new Commit(0, 1),
            new Commit(0, 0));
    assertThat(Language.contains(automaton, reversed, Budget.unlimited())).isEqualTo(isWord);
  }

  @Test
  void aRobustProgramGetsACheckedClosedSet() {
    for (String text : List.of(TrencherTexts.GUARDED, TrencherTexts.INTERRUPTED)) {
      RobustnessCertificate certificate = decide(text);
      Checker.check(certificate);
      assertThat(certificate.verdict()).isEqualTo(Verdict.ROBUST);
    }
  }

  @Test
  void aCycleBehindAnInterruptedSectionIsUnknown() {
    String text =
        TrencherTexts.straight(
            "write 1 0; read r 1; check ! r; mfence; write 1 2; read r 3",
            "lock; read r 0; write 1 1; unlock; check ! r; write 1 3; read r 2");
    assertThatThrownBy(() -> decide(text))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("locked sections with several addresses");
  }

  private static RobustnessCertificate decide(String text) {
    RobustnessProblem problem = RobustnessRuns.problem(Buffering.TSO, text);
    return RobustnessEngine.decide(
        problem, RobustnessMethod.THREE_HEADS, false, Budget.unlimited());
  }

  private static Optional<Violation> violation(RobustnessProblem problem) {
    Optional<Violation> found =
        ThreeHeadedDecision.violation(problem, Set.of(), Budget.unlimited());
    found.ifPresent(
        violation ->
            Checker.check(new RobustnessCertificate(problem, Verdict.NOT_ROBUST, violation)));
    return found;
  }

  /** Random programs in which no locked section has two addresses. */
  private static Arbitrary<String> programs(boolean loops) {
    return Arbitraries.randomValue(random -> TrencherTexts.random(random, loops))
        .filter(
            text ->
                ThreadFlow.of(RobustnessRuns.file(text).program()).stream()
                    .allMatch(ThreadFlow::locksOneAddress));
  }
}

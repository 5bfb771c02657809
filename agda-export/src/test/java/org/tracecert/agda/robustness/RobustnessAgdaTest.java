package org.tracecert.agda.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.judges.Opinion.ACCEPTS;
import static org.tracecert.certificates.judges.Opinion.REJECTS;
import static org.tracecert.tests.support.AgdaJudge.compiled;
import static org.tracecert.tests.support.AgdaJudge.typeChecked;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.FencesCertificate.Bound;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.certificates.robustness.check.ViolationForgeryTest;
import org.tracecert.engines.robustness.RobustnessRuns;

/** Agda judges robustness and fences, with no help from the checker. */
class RobustnessAgdaTest {
  /** A store in a loop with no fence, which can fill its buffer without bound. */
  private static final String ENDLESS_BUFFER =
      """
      thread writer
      initial loop
      transition loop stored write 1 0
      transition stored loop read r 1
      end
      thread reader
      initial loop
      transition loop loop read r 0
      end
      """;

  /** It counts for ever, with a fence after each store. */
  private static final String ENDLESS_DATA =
      """
      thread counter
      initial loop
      transition loop loaded read r 0
      transition loaded stored write + r 1 0
      transition stored loop mfence
      end
      """;

  @Provide
  Arbitrary<String> programs() {
    return Arbitraries.randomValue(random -> TrencherTexts.random(random, random.nextBoolean()));
  }

  @Test
  void theTypeCheckerReplaysAViolationAndProvesAnEndlessBufferRobust() {
    assertThat(typeChecked(RobustnessClaims.of(RobustnessRuns.tso(TrencherTexts.ARITHMETIC))))
        .isEqualTo(ACCEPTS);
    assertThat(typeChecked(RobustnessClaims.of(RobustnessRuns.tso(ENDLESS_BUFFER))))
        .isEqualTo(ACCEPTS);
  }

  @Test
  void theTypeCheckerRejectsASafeAnswerForAnUnsafeProgram() {
    assertThat(typeChecked(saidRobust(Buffering.TSO, TrencherTexts.STORE_BUFFERING)))
        .isEqualTo(REJECTS);
  }

  @Test
  void aSearchThatRunsOutOfStepsIsNoRejection() {
    AgdaClaim claim = RobustnessClaims.of(RobustnessRuns.tso(ENDLESS_BUFFER), 3);
    String reason = "Agda gives up: its search has reached the limit on steps";
    assertThatThrownBy(() -> typeChecked(claim)).isInstanceOf(NoOpinion.class).hasMessage(reason);
    assertThatThrownBy(() -> compiled(claim)).isInstanceOf(NoOpinion.class).hasMessage(reason);
  }

  @Test
  void fencesAloneCanProveAProgramWithEndlessData() {
    assertThat(compiled(saidRobust(Buffering.PSO, ENDLESS_DATA))).isEqualTo(ACCEPTS);
  }

  @Test
  void theCompiledCheckerComputesAsTheEngineDoes() {
    assertThat(compiled(RobustnessClaims.of(RobustnessRuns.dividing()))).isEqualTo(ACCEPTS);
    assertThat(compiled(RobustnessClaims.of(RobustnessRuns.tso(TrencherTexts.ARITHMETIC))))
        .isEqualTo(ACCEPTS);
    assertThat(compiled(saidRobust(Buffering.TSO, TrencherTexts.ARITHMETIC))).isEqualTo(REJECTS);
  }

  @Test
  void sectionsWithSeveralAddressesAreJudged() {
    for (String text :
        List.of(TrencherTexts.WIDE, TrencherTexts.INTERRUPTED, TrencherTexts.NO_NORMAL_FORM)) {
      assertThat(compiled(RobustnessClaims.of(RobustnessRuns.tso(text))))
          .as(text)
          .isEqualTo(ACCEPTS);
    }
    FencesCertificate repair =
        RobustnessRuns.repair(Buffering.TSO, TrencherTexts.BUFFERING_BEFORE_NO_NORMAL_FORM);
    assertThat(compiled(RobustnessClaims.of(repair))).isEqualTo(ACCEPTS);
  }

  @Property(tries = 60, seed = "67", shrinking = ShrinkingMode.OFF)
  void agdaAgreesWithTheEngine(@ForAll("programs") String text, @ForAll Buffering model) {
    FencesCertificate repair = RobustnessRuns.repair(model, text);
    Opinion expected = repair.verdict().fences().isEmpty() ? ACCEPTS : REJECTS;
    assertThat(compiled(saidRobust(model, text))).isEqualTo(expected);
    assertThat(compiled(RobustnessClaims.of(repair))).isEqualTo(ACCEPTS);
  }

  @Test
  void forgedViolationsAreRejected() {
    Set<Object> rules = new HashSet<>(Set.of("condition", "fence", "fifo", "edge", "locked-out"));
    ViolationForgeryTest.forgeries()
        .filter(forgery -> rules.remove(forgery.get()[0]))
        .map(forgery -> RobustnessClaims.of((RobustnessCertificate) forgery.get()[1]))
        .forEach(claim -> assertThat(compiled(claim)).isEqualTo(REJECTS));
    assertThat(rules).isEmpty();
  }

  @Test
  void fencesThatAreTooManyOrInTheWrongPlaceAreRejected() {
    FencesCertificate repair = RobustnessRuns.repair(Buffering.TSO, TrencherTexts.TRIANGLE);
    assertThat(compiled(RobustnessClaims.of(repair))).isEqualTo(ACCEPTS);
    List<Place> least = repair.verdict().fences();
    List<Bound> bounds = repair.witness().bounds();
    Place idle = new Place(1, 0);
    List<Place> more = new ArrayList<>(least);
    more.add(idle);
    Bound first = bounds.get(0);
    List<Bound> twice = new ArrayList<>(bounds);
    twice.add(first);
    List<Bound> raised = new ArrayList<>(bounds);
    raised.set(0, new Bound(first.fences() + 1, first.violations(), first.splits()));

    assertThat(compiled(saidLeast(repair, more, bounds))).as("one too many").isEqualTo(REJECTS);
    assertThat(compiled(saidLeast(repair, more, raised))).as("bound raised").isEqualTo(REJECTS);
    assertThat(compiled(saidLeast(repair, more, twice))).as("bound twice").isEqualTo(REJECTS);
    assertThat(compiled(saidLeast(repair, least.subList(0, 1), bounds)))
        .as("one too few")
        .isEqualTo(REJECTS);
    assertThat(compiled(saidLeast(repair, List.of(least.get(0), idle), bounds)))
        .as("one misplaced")
        .isEqualTo(REJECTS);
  }

  @Test
  void theProblemShowsTheUsersNames() {
    assertThat(saidRobust(Buffering.TSO, ENDLESS_BUFFER).generated().get("Problem"))
        .contains("transition (name \"stored\") (name \"loop\") (read (name \"r\") (constant 1))")
        .contains("code \"writer\" (name \"loop\")");
  }

  @Test
  void statesThatShareANameAreNotMerged() {
    Code twins = new Code("t", List.of("q", "q"), List.of(), 0, List.of());
    RobustnessProblem problem =
        new RobustnessProblem(Buffering.TSO, new TransitionProgram(List.of(twins), List.of()));
    assertThatThrownBy(() -> saidRobust(problem)).isInstanceOf(Unstatable.class);
  }

  private static AgdaClaim saidRobust(Buffering model, String text) {
    return saidRobust(RobustnessRuns.problem(model, text));
  }

  private static AgdaClaim saidRobust(RobustnessProblem problem) {
    return RobustnessClaims.of(
        new RobustnessCertificate(problem, Verdict.ROBUST, new MachineStates(List.of())));
  }

  private static AgdaClaim saidLeast(
      FencesCertificate repair, List<Place> fences, List<Bound> bounds) {
    FencesCertificate.Proof proof = repair.witness();
    return RobustnessClaims.of(
        new FencesCertificate(
            repair.problem(),
            new FencesCertificate.Repair(fences),
            new FencesCertificate.Proof(proof.repaired(), bounds, proof.explored())));
  }
}

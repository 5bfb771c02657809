package org.tracecert.smt.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.robustness.RobustnessSamples.array;
import static org.tracecert.certificates.robustness.RobustnessSamples.forged;
import static org.tracecert.certificates.robustness.RobustnessSamples.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.certificates.robustness.check.FencesForgeryTest;
import org.tracecert.certificates.robustness.check.ViolationForgeryTest;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.engines.robustness.RobustnessRuns;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5, with no help from the checker. */
class RobustnessSolversTest {

  @Test
  void solversConfirmEachNormalForm() {
    List<RobustnessCertificate> certificates =
        Stream.of(TrencherTexts.GUARDED, TrencherTexts.WIDE, TrencherTexts.INTERRUPTED)
            .map(RobustnessRuns::tso)
            .toList();
    assertThat(certificates.stream().map(RobustnessSamples::form))
        .containsExactly(NormalForm.values());
    certificates.forEach(RobustnessSolversTest::assertSolversAccept);
  }

  @Test
  void z3ConfirmsRandomCertificates() {
    Random random = new Random(66);
    for (int round = 0; round < Mutants.rounds(12); round++) {
      String text = TrencherTexts.random(random, true);
      RobustnessProblem problem = RobustnessRuns.problem(Buffering.values()[round % 2], text);
      Certificate certificate =
          RobustnessEngine.fences(problem, round % 3 == 0, Budget.unlimited());
      assertThat(Solvers.z3(script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.certificates.robustness.check.NormalFormForgeryTest#unsound")
  void z3RejectsAForgedSet(String rule, Consumer<ObjectNode> edit) {
    assertThat(Solvers.z3(script(forged(RobustnessRuns.tso(TrencherTexts.GUARDED), edit))))
        .as(rule)
        .isEqualTo(Opinion.REJECTS);
  }

  @Test
  void solversJudgeFences() {
    assertSolversAccept(RobustnessRuns.repair(Buffering.TSO, TrencherTexts.TRIANGLE));
    FencesCertificate pair = RobustnessRuns.repair(Buffering.TSO, TrencherTexts.STORE_BUFFERING);
    assertSolversReject(forged(pair, FencesForgeryTest::addFence));
    assertSolversReject(forged(pair, tree -> array(tree, "/verdict/fences").remove(0)));
  }

  @Test
  void solversReplayViolations() {
    for (Certificate certificate :
        List.of(
            RobustnessRuns.tso(TrencherTexts.ARITHMETIC),
            RobustnessRuns.dividing(),
            RobustnessRuns.repair(Buffering.PSO, TrencherTexts.MESSAGE_PASSING))) {
      assertSolversAccept(certificate);
    }
  }

  @Test
  void z3RejectsForgedViolations() {
    for (Arguments forgery : ViolationForgeryTest.forgeries().toList()) {
      String rule = (String) forgery.get()[0];
      if (!Set.of("range", "event").contains(rule)) {
        assertThat(Solvers.z3(script((Certificate) forgery.get()[1])))
            .as(rule)
            .isEqualTo(Opinion.REJECTS);
      }
    }
  }

  @Test
  void solversRejectOneDelayingThreadForAWideSection() {
    assertSolversReject(
        forged(
            RobustnessRuns.tso(TrencherTexts.WIDE),
            tree -> object(tree, RobustnessSamples.SET).put("form", "one-thread")));
  }

  @Test
  void solversConfirmMachineStates() {
    assertSolversAccept(RobustnessSamples.explored(TrencherTexts.INTERRUPTED));
    Random random = new Random(70);
    for (int round = 0; round < Mutants.rounds(8); round++) {
      String text = TrencherTexts.random(random, false, true);
      Certificate certificate =
          RobustnessRuns.explore(RobustnessRuns.problem(Buffering.values()[round % 2], text));
      assertThat(Solvers.z3(script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.certificates.robustness.check.MachineStatesForgeryTest#forgeries")
  void z3RejectsForgedMachineStates(String rule, Consumer<ObjectNode> edit) {
    if (Set.of("start", "closed", "acyclic").contains(rule)) {
      assertThat(
              Solvers.z3(
                  script(
                      RobustnessSamples.forged(
                          RobustnessSamples.explored(TrencherTexts.INTERRUPTED), edit))))
          .isEqualTo(Opinion.REJECTS);
    }
  }

  @ParameterizedTest
  @EnumSource(Buffering.class)
  void z3ConfirmsWhatNoNormalFormSettles(Buffering model) {
    assertThat(Solvers.z3(script(RobustnessRuns.decide(model, TrencherTexts.NO_NORMAL_FORM))))
        .isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void z3ConfirmsFencesByMachineStates() {
    Certificate repair =
        RobustnessRuns.repair(Buffering.TSO, TrencherTexts.BUFFERING_BEFORE_NO_NORMAL_FORM);
    assertThat(Solvers.z3(script(repair))).isEqualTo(Opinion.ACCEPTS);
  }

  private static void assertSolversAccept(Certificate certificate) {
    Solvers.assertSolvers(Opinion.ACCEPTS, script(certificate));
  }

  private static void assertSolversReject(Certificate certificate) {
    Solvers.assertSolvers(Opinion.REJECTS, script(certificate));
  }

  private static Script script(Certificate certificate) {
    return certificate instanceof FencesCertificate fences
        ? RobustnessScripts.of(fences)
        : RobustnessScripts.of((RobustnessCertificate) certificate);
  }
}

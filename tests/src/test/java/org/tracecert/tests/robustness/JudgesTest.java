package org.tracecert.tests.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.robustness.Samples.array;
import static org.tracecert.tests.robustness.Samples.forged;
import static org.tracecert.tests.robustness.Samples.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** Z3, cvc5 and Agda, with no help from the checker. */
class JudgesTest {
  /** It gets to its cycle only if every operator computes as in C. */
  private static final String ARITHMETIC =
      Programs.straight(
          "local m - 0 3; check && < m 2 > 2 m; check && <= m m >= m m; check == * m m 9; check == & m 7 5; "
              + "check || 0 ! != + 2147483647 1 -2147483648; write m m; read r m; check == r -3; read r 1",
          "lock; write 1 1; unlock; noop; mfence; read r -3");

  @Test
  void solversConfirmEachNormalForm() {
    List<RobustnessCertificate> certificates =
        Stream.of(Samples.GUARDED, Samples.WIDE, Samples.INTERRUPTED).map(Samples::tso).toList();
    assertThat(certificates.stream().map(Samples::form)).containsExactly(NormalForm.values());
    certificates.forEach(Judges::assertSolversAccept);
  }

  @Test
  void z3ConfirmsRandomCertificates() {
    Random random = new Random(66);
    for (int round = 0; round < Mutants.rounds(12); round++) {
      String text = Programs.random(random, true);
      RobustnessProblem problem = Programs.problem(Buffering.values()[round % 2], text);
      Certificate certificate =
          RobustnessEngine.fences(problem, round % 3 == 0, Budget.unlimited());
      assertThat(Judges.z3(Judges.script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.tests.robustness.ClosedSetForgeryTest#unsound")
  void z3RejectsAForgedSet(String rule, Consumer<ObjectNode> edit) {
    assertThat(Judges.z3(Judges.script(forged(Samples.tso(Samples.GUARDED), edit))))
        .as(rule)
        .isEqualTo(Opinion.REJECTS);
  }

  @Test
  void solversJudgeFences() {
    Judges.assertSolversAccept(Programs.repair(Buffering.TSO, Samples.TRIANGLE));
    FencesCertificate pair = Programs.repair(Buffering.TSO, Programs.STORE_BUFFERING);
    Judges.assertSolversReject(forged(pair, FencesForgeryTest::addFence));
    Judges.assertSolversReject(forged(pair, tree -> array(tree, "/verdict/fences").remove(0)));
  }

  @Test
  void solversAndAgdaReplayViolations() {
    for (Certificate certificate :
        List.of(
            Samples.tso(ARITHMETIC), Programs.repair(Buffering.PSO, Programs.MESSAGE_PASSING))) {
      Judges.assertSolversAccept(certificate);
      Judges.assertAgdaAccepts(certificate);
    }
  }

  @Test
  void solversAndAgdaRejectForgedViolations() {
    for (Arguments forgery : ViolationForgeryTest.forgeries().toList()) {
      String rule = (String) forgery.get()[0];
      if (!Set.of("range", "event").contains(rule)) {
        assertThat(Judges.z3(Judges.script((Certificate) forgery.get()[1])))
            .as(rule)
            .isEqualTo(Opinion.REJECTS);
      }
    }
    Set<Object> rules = new HashSet<>(Set.of("condition", "fence", "fifo", "edge", "locked-out"));
    ViolationForgeryTest.forgeries()
        .filter(forgery -> rules.remove(forgery.get()[0]))
        .forEach(forgery -> Judges.assertAgdaRejects((Certificate) forgery.get()[1]));
  }

  @Test
  void solversRejectOneDelayingThreadForAWideSection() {
    Judges.assertSolversReject(
        forged(
            Samples.tso(Samples.WIDE),
            tree -> object(tree, Samples.SET).put("form", "one-thread")));
  }
}

package org.tracecert.smt.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockText;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.check.ReachForgeries;
import org.tracecert.certificates.reach.check.ReachForgery;
import org.tracecert.engines.reach.RandomReachPrograms;
import org.tracecert.engines.reach.RandomReachPrograms.Shape;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5 accept true certificates and reject forged ones, without the checker. */
class ReachSolversTest {

  static Stream<ReachForgery> forgeries() {
    return Stream.of(
            ReachForgeries.falseRuns(),
            ReachForgeries.falseClosedSets(),
            ReachForgeries.undisciplined(),
            ReachForgeries.falseLists())
        .flatMap(List::stream)
        .filter(forgery -> !forgery.rule().equals("run-order"));
  }

  @Test
  void solversAcceptRunsClosedSetsAndLists() {
    LockProgram handOver = ReachAnswers.readExample("hand-over");
    assertSolvers(Opinion.ACCEPTS, ReachAnswers.solve(handOver, "x", "y"));
    assertSolvers(Opinion.ACCEPTS, ReachAnswers.solveAll(handOver));
    assertSolvers(
        Opinion.ACCEPTS, ReachAnswers.solve(ReachAnswers.readExample("disjoint"), "x", "y"));
    assertSolvers(
        Opinion.ACCEPTS, ReachAnswers.solve(ReachAnswers.readExample("work"), "inside", "here"));
    assertSolvers(
        Opinion.ACCEPTS, ReachAnswers.solveAll(ReachAnswers.read(ReachAnswers.EVERYTHING)));
  }

  @Test
  void z3AcceptsListsForRandomPrograms() {
    for (long seed = 1; seed <= 4; seed++) {
      LockProgram program =
          ReachAnswers.read(RandomReachPrograms.text(new Shape(3, 2, 4, true, false), seed));
      assertThat(Solvers.z3(script(ReachAnswers.solveAll(program)))).isEqualTo(Opinion.ACCEPTS);
    }
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void solversReject(ReachForgery forgery) {
    assertSolvers(Opinion.REJECTS, Certificates.read(forgery.json()));
  }

  @Test
  void z3IsNotGivenABitForEachOfTooManyLocks() {
    String text = "lock %s\nthread T0 { x: skip }\nthread T1 { y: skip }";
    LockProgram program = ReachAnswers.read(text.formatted(LockText.joined(1_001, "l%d", ",")));
    assertThatThrownBy(() -> script(ReachForgeries.firstThreadRuns(program, 0)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("1000 locks");
  }

  private static void assertSolvers(Opinion expected, Certificate certificate) {
    Solvers.assertSolvers(expected, script(certificate));
  }

  private static Script script(Certificate certificate) {
    return certificate instanceof AllPairsCertificate all
        ? ReachScripts.of(all)
        : ReachScripts.of((ReachCertificate) certificate);
  }
}

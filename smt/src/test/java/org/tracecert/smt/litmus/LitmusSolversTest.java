package org.tracecert.smt.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.litmus.ArmOrderingTest;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.engines.litmus.LitmusRuns;
import org.tracecert.engines.litmus.RandomLitmusTests;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** Z3 finds any state that is dropped. */
class LitmusSolversTest {

  private static void assertZ3IsExact(LitmusCertificate certificate) {
    assertThat(Solvers.z3(LitmusEncoder.encode(certificate))).isEqualTo(Opinion.ACCEPTS);
    List<long[]> states = certificate.verdict().states();
    for (long[] dropped : states) {
      List<long[]> rest = states.stream().filter(state -> !Arrays.equals(state, dropped)).toList();
      assertThat(Solvers.z3(LitmusEncoder.encode(LitmusRuns.withStates(certificate, rest))))
          .isEqualTo(Opinion.REJECTS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"MP+release+addr", "SB", "SB+xchgs", "counter"})
  void solversAcceptTheExamplesAndMissNoState(String name) {
    LitmusCertificate certificate = LitmusRuns.example(name);
    Solvers.assertSolvers(Opinion.ACCEPTS, LitmusEncoder.encode(certificate));
    List<long[]> states = certificate.verdict().states();
    Solvers.assertSolvers(
        Opinion.REJECTS,
        LitmusEncoder.encode(LitmusRuns.withStates(certificate, states.subList(1, states.size()))));
  }

  @Test
  void anOkThatContradictsItsStatesIsNotPutToASolver() {
    LitmusCertificate valid = LitmusRuns.example("SB");
    LitmusVerdict flipped = new LitmusVerdict(valid.verdict().states(), 1, 3, false, false);
    assertThrows(
        Unstatable.class,
        () ->
            LitmusEncoder.encode(new LitmusCertificate(valid.problem(), flipped, valid.witness())));
  }

  @Test
  void z3IsExactOnRandomTests() {
    for (int seed = 0; seed < Mutants.rounds(6); seed++) {
      assertZ3IsExact(LitmusRuns.solve(RandomLitmusTests.arm(seed)));
      assertZ3IsExact(
          LitmusRuns.solve(RandomLitmusTests.x86(seed), seed % 2 == 0 ? Model.TSO : Model.PSO));
    }
  }

  @Test
  void anAuditIsJudgedByItsOwnClaims() {
    AuditCertificate audit = LitmusRuns.audit();
    Solvers.assertSolvers(Opinion.ACCEPTS, LitmusEncoder.encode(audit));
    List<long[]> states = audit.witness().result().states();
    LitmusCertificate fewer =
        LitmusRuns.withStates(audit.litmus(), states.subList(1, states.size()));
    Solvers.assertSolvers(
        Opinion.REJECTS,
        LitmusEncoder.encode(
            new AuditCertificate(
                audit.problem(),
                AuditEngine.compare(audit.problem(), fewer.verdict()),
                new AuditCertificate.Witness(fewer.verdict(), fewer.witness()))));
  }

  @ParameterizedTest
  @MethodSource("org.tracecert.engines.litmus.ArmOrderingTest#rows")
  void z3FindsJustTheSameStates(ArmOrderingTest.Row row) {
    assertZ3IsExact(LitmusRuns.solve(row.shape().test(row.middle())));
  }

  @ParameterizedTest
  @EnumSource(names = {"ARMV8", "SC"})
  void z3KnowsWhenAWriteExcusesAnExclusivePair(Model model) {
    assertZ3IsExact(LitmusRuns.solve(ArmOrderingTest.WRITE_INSIDE_A_PAIR, model));
  }
}

package org.tracecert.tests.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.engines.litmus.Propositions;
import org.tracecert.formats.Input;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** Z3 finds any state that is dropped, and Agda refuses any that is added. */
class JudgesTest {

  /** The certificate with other states, and the Ok or No that follows from them. */
  static LitmusCertificate withStates(LitmusCertificate certificate, List<long[]> states) {
    LitmusProblem problem = certificate.problem();
    long positive =
        states.stream()
            .filter(s -> Propositions.holds(problem.condition().proposition(), s))
            .count();
    boolean ok =
        problem.quantifier() == Quantifier.FORALL ? positive == states.size() : positive > 0;
    LitmusVerdict verdict =
        new LitmusVerdict(states, positive, 0, ok, certificate.verdict().loop());
    return new LitmusCertificate(problem, verdict, certificate.witness());
  }

  static void assertZ3IsExact(LitmusCertificate certificate) {
    assertThat(Judges.z3(Judges.script(certificate))).isEqualTo(Opinion.ACCEPTS);
    List<long[]> states = certificate.verdict().states();
    for (long[] dropped : states) {
      List<long[]> rest = states.stream().filter(state -> !Arrays.equals(state, dropped)).toList();
      assertThat(Judges.z3(Judges.script(withStates(certificate, rest))))
          .isEqualTo(Opinion.REJECTS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"MP+release+addr", "SB", "SB+xchgs", "counter"})
  void solversAcceptTheExamplesAndMissNoState(String name) {
    LitmusCertificate certificate = Litmus.example(name);
    Judges.assertSolversAccept(certificate);
    List<long[]> states = certificate.verdict().states();
    Judges.assertSolversReject(withStates(certificate, states.subList(1, states.size())));
  }

  @Test
  void anOkThatContradictsItsStatesIsNotPutToASolver() {
    LitmusCertificate valid = Litmus.example("SB");
    LitmusVerdict flipped = new LitmusVerdict(valid.verdict().states(), 1, 3, false, false);
    assertThrows(
        Unstatable.class,
        () -> Judges.script(new LitmusCertificate(valid.problem(), flipped, valid.witness())));
  }

  @Test
  void z3IsExactOnRandomTests() {
    for (int seed = 0; seed < Mutants.rounds(6); seed++) {
      assertZ3IsExact(Litmus.solve(RandomTests.arm(seed)));
      assertZ3IsExact(Litmus.solve(RandomTests.x86(seed), seed % 2 == 0 ? Model.TSO : Model.PSO));
    }
  }

  @Test
  void agdaReplaysEveryKindOfInstruction() {
    Judges.assertAgdaAccepts(Litmus.example("SB+xchgs"));
    Judges.assertAgdaAccepts(
        Litmus.solve(
            Litmus.arm(
                "locations [0:X1; 0:X4; y;] filter (0:X3=0) exists (0:X0=1)",
                "L: LDAXR W0,[X20]; CMP W0,#1; CSEL W1,W9,WZR,LT; SUB W1,W1,#2; STXR W3,W1,[X20];"
                    + " CBNZ W3,L; STR X22,[X21]; B E; NOP; E: LDR X4,[X21]; DMB ST",
                "STLR W9,[X20]")));
  }

  /** The runs are those of the same code without what orders it, so only the axioms object. */
  @Test
  void agdaRefusesAStateThatOnlyAWeakerModelAllows() {
    LitmusCertificate weak = Litmus.example("MP");
    LitmusProblem strong = Litmus.example("MP+release+addr").problem();
    Judges.assertAgdaAccepts(weak);
    Judges.assertAgdaRejects(new LitmusCertificate(strong, weak.verdict(), weak.witness()));
    LitmusCertificate buffered = Litmus.example("SB");
    LitmusProblem sc = Litmus.read(Input.of(Litmus.exampleFile("SB")).text(), Model.SC);
    Judges.assertAgdaRejects(new LitmusCertificate(sc, buffered.verdict(), buffered.witness()));
  }

  @Test
  void agdaRefusesAStateWithoutARun() {
    LitmusCertificate counter = Litmus.example("counter");
    Judges.assertAgdaRejects(withStates(counter, List.of(new long[] {2}, new long[] {1})));
  }

  @Test
  void anAuditIsJudgedByItsOwnClaims() {
    AuditCertificate audit = ForgeryTest.audit();
    Judges.assertSolversAccept(audit);
    Judges.assertAgdaAccepts(audit);
    List<long[]> states = audit.witness().result().states();
    LitmusCertificate fewer = withStates(audit.litmus(), states.subList(1, states.size()));
    Judges.assertSolversReject(
        new AuditCertificate(
            audit.problem(),
            AuditEngine.compare(audit.problem(), fewer.verdict()),
            new AuditCertificate.Witness(fewer.verdict(), fewer.witness())));
  }
}

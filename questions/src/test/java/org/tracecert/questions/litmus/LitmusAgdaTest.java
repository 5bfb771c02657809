package org.tracecert.questions.litmus;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.litmus.LitmusRuns;
import org.tracecert.formats.Input;
import org.tracecert.questions.examination.QuestionKinds;
import org.tracecert.tests.support.AgdaJudge;

/** Agda refuses any state that is added. */
class LitmusAgdaTest {

  @Test
  void agdaReplaysEveryKindOfInstruction() {
    assertAgda(Opinion.ACCEPTS, LitmusRuns.example("SB+xchgs"));
    assertAgda(
        Opinion.ACCEPTS,
        LitmusRuns.solve(
            LitmusTexts.arm(
                "locations [0:X1; 0:X4; y;] filter (0:X3=0) exists (0:X0=1)",
                "L: LDAXR W0,[X20]; CMP W0,#1; CSEL W1,W9,WZR,LT; SUB W1,W1,#2; STXR W3,W1,[X20];"
                    + " CBNZ W3,L; STR X22,[X21]; B E; NOP; E: LDR X4,[X21]; DMB ST",
                "STLR W9,[X20]")));
  }

  /** The runs are those of the same code without what orders it, so only the axioms object. */
  @Test
  void agdaRefusesAStateThatOnlyAWeakerModelAllows() {
    LitmusCertificate weak = LitmusRuns.example("MP");
    LitmusProblem strong = LitmusRuns.example("MP+release+addr").problem();
    assertAgda(Opinion.ACCEPTS, weak);
    assertAgda(Opinion.REJECTS, new LitmusCertificate(strong, weak.verdict(), weak.witness()));
    LitmusCertificate buffered = LitmusRuns.example("SB");
    LitmusProblem sc = LitmusRuns.read(Input.of(LitmusTexts.exampleFile("SB")).text(), Model.SC);
    assertAgda(Opinion.REJECTS, new LitmusCertificate(sc, buffered.verdict(), buffered.witness()));
  }

  @Test
  void agdaRefusesAStateWithoutARun() {
    LitmusCertificate counter = LitmusRuns.example("counter");
    assertAgda(
        Opinion.REJECTS, LitmusRuns.withStates(counter, List.of(new long[] {2}, new long[] {1})));
  }

  @Test
  void anAuditIsJudgedByItsOwnClaims() {
    assertAgda(Opinion.ACCEPTS, LitmusRuns.audit());
  }

  private static void assertAgda(Opinion expected, Certificate certificate) {
    AgdaJudge.assertAgda(expected, QuestionKinds.of(certificate).agda().apply(certificate));
  }
}

package org.tracecert.questions.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.judges.Opinion.ACCEPTS;
import static org.tracecert.certificates.judges.Opinion.REJECTS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.litmus.LitmusRuns;
import org.tracecert.engines.relational.JudgedResults;
import org.tracecert.questions.examination.QuestionKinds;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Solvers;

/** Z3 and Agda on certificates of format 1, and Agda on part of a result that is too large. */
class LitmusJudgesTest {
  private static final String INCREMENT =
      "L: LDXR W1,[X20]; ADD W1,W1,#1; STXR W2,W1,[X20]; CBNZ W2,L";

  @Test
  void bothJudgesTakeTheClaimOfFormatOne() {
    for (String name : List.of("MP+release+addr", "SB+xchgs", "counter")) {
      LitmusCertificate valid = LitmusRuns.example(name);
      List<long[]> states = valid.verdict().states();
      assertJudges(ACCEPTS, valid);
      assertJudges(REJECTS, LitmusRuns.withStates(valid, states.subList(1, states.size())));
    }
    assertJudges(ACCEPTS, LitmusRuns.audit());
  }

  @Test
  void agdaRefusesAVerdictOfFormatOneThatBelongsToAWeakerTest() {
    LitmusCertificate weak = LitmusRuns.example("MP");
    LitmusProblem strong = LitmusRuns.example("MP+release+addr").problem();
    assertThat(agda(new LitmusCertificate(strong, weak.verdict(), weak.witness())))
        .isEqualTo(REJECTS);
  }

  @Test
  void neitherJudgeConfirmsAnAuditOfFormatOneThatMisreportsItsLog() {
    AuditCertificate valid = LitmusRuns.audit();
    AuditCertificate forged =
        new AuditCertificate(
            valid.problem(),
            new AuditCertificate.Verdict(
                AuditCertificate.Finding.CONFIRMED, List.of(), List.of(), false),
            valid.witness());
    assertThat(agda(forged)).isEqualTo(REJECTS);
    assertThatThrownBy(() -> QuestionKinds.of(forged).smt().apply(forged))
        .isInstanceOf(Unstatable.class);
  }

  @Test
  void aResultThatOnlyTheCompiledCheckerTakesIsExportedInPart() {
    LitmusCertificate old = LitmusRuns.solve(LitmusTexts.arm("forall x=2", INCREMENT, INCREMENT));
    AgdaClaim whole = LitmusAgdaClaims.of(FormatOneTranslation.of(old));
    assertThat(whole.scope().isWhole()).isTrue();
    AgdaClaim part = whole.forTypeChecker();
    assertThat(part.scope().isWhole()).isFalse();
    assertThat(part.generated().get("Claim")).contains("only part of the claim", "Reaches problem");
    assertThat(AgdaJudge.compiled(part)).isEqualTo(ACCEPTS);
  }

  @Test
  void thePartIsProvedOfAllowedStatesAlone() {
    RelationalCertificate buffered = JudgedResults.example("SB", "tso");
    RelationalCertificate forged =
        JudgedResults.withStates(JudgedResults.example("SB", "sc"), buffered.verdict().states());
    assertThat(AgdaJudge.typeChecked(LitmusAgdaClaims.part(buffered))).isEqualTo(ACCEPTS);
    assertThat(AgdaJudge.compiled(LitmusAgdaClaims.part(forged))).isEqualTo(REJECTS);
    LogAuditCertificate audit = JudgedResults.refutedLog();
    assertThat(AgdaJudge.compiled(LitmusAgdaClaims.part(audit))).isEqualTo(ACCEPTS);
    assertThat(
            AgdaJudge.compiled(
                LitmusAgdaClaims.part(JudgedResults.withFindings(audit, List.of(), List.of()))))
        .isEqualTo(REJECTS);
    for (int seed = 0; seed < 40; seed++) {
      assertThat(AgdaJudge.compiled(LitmusAgdaClaims.part(JudgedResults.random(seed))))
          .as("seed %s", seed)
          .isEqualTo(ACCEPTS);
    }
  }

  private static void assertJudges(Opinion expected, Certificate certificate) {
    assertThat(Solvers.z3(QuestionKinds.of(certificate).smt().apply(certificate)))
        .isEqualTo(expected);
    assertThat(agda(certificate)).isEqualTo(expected);
  }

  private static Opinion agda(Certificate certificate) {
    return AgdaJudge.compiled(QuestionKinds.of(certificate).agda().apply(certificate));
  }
}

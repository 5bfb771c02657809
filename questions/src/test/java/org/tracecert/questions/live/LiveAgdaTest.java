package org.tracecert.questions.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.live.check.LiveForgeries.about;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.live.LiveExport;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.Objective;
import org.tracecert.engines.live.LiveAnswers;
import org.tracecert.engines.live.PhilosopherRings;
import org.tracecert.questions.examination.QuestionKinds;
import org.tracecert.tests.support.AgdaJudge;

/** Agda on certificates of {@code live}, without the checker. */
class LiveAgdaTest {
  private static final String KEEPER =
      """
      lock a
      proc use(x) { acq x; used: skip; rel x }
      process main { spawn user(a, new); acq a; skip }
      process user(x, y) { loop { call use(y) }; call use(y); call use(x); stuck: acq x }
      """;
  private static final String USES_THEN_WAITS =
      """
      state root priority 1
      state user priority 1
      root: spawn(user) -> root user
      root: step in main -> root
      root: end
      user: step not in main -> user
      user: wait at stuck
      """;

  @Test
  void agdaReplaysFiniteRuns() {
    AgdaJudge.assertAgda(
        Opinion.ACCEPTS, claim(LiveAnswers.solve(PhilosopherRings.threads(3, false), "deadlock")));
    AgdaJudge.assertAgda(Opinion.ACCEPTS, claim(LiveAnswers.solve(KEEPER, USES_THEN_WAITS)));
  }

  @Test
  void agdaRefusesWhatIsNoFairRunWithTheObjective() {
    LiveCertificate valid = LiveAnswers.solve(KEEPER, USES_THEN_WAITS);
    AgdaJudge.assertAgda(
        Opinion.REJECTS, claim(about(valid, KEEPER, new Objective.Blocked("main"))));
    AgdaJudge.assertAgda(
        Opinion.REJECTS,
        claim(
            about(
                valid,
                KEEPER,
                LiveAnswers.problem(KEEPER, USES_THEN_WAITS.replace("not in main", "not at used"))
                    .objective())));
    List<int[]> stopsEarly = List.of(new int[4]);
    assertThat(
            AgdaJudge.agda(LiveExport.export(LiveAnswers.problem(KEEPER, "deadlock"), stopsEarly)))
        .isEqualTo(Opinion.REJECTS);
  }

  @Test
  void agdaHasNoOpinionWithoutAFiniteRun() {
    String turned = LiveAnswers.example("ring-turned.locks");
    assertThatThrownBy(() -> claim(LiveAnswers.solve(turned, "blocked")))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("infinite");
    assertThatThrownBy(() -> claim(LiveAnswers.solve(turned, "deadlock")))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("no run");
  }

  private static AgdaClaim claim(LiveCertificate certificate) {
    return QuestionKinds.of(certificate).agda().apply(certificate);
  }
}

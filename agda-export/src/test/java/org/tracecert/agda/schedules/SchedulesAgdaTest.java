package org.tracecert.agda.schedules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.schedules.PvPrograms;
import org.tracecert.tests.support.AgdaJudge;

/** Agda, without the Java checker. */
class SchedulesAgdaTest {
  private static void assertAgda(Opinion expected, SchedulesCertificate certificate) {
    AgdaJudge.assertAgda(expected, SchedulesClaim.of(certificate));
  }

  @Test
  void agdaReplaysTheRepresentatives() {
    assertAgda(
        Opinion.ACCEPTS,
        PvPrograms.solve("capacity b 2 (P_a.V_a + P_b.(x := 1).V_b)* | P_b.P_a.V_b.V_a | P_b", 2));
    assertAgda(
        Opinion.REJECTS, SchedulesForger.forged("flag", "stage/representatives/1=[0,4,1,5]"));
    assertAgda(Opinion.REJECTS, SchedulesForger.forged("flag", "stage/representatives/1=[0,1]"));
  }

  @Test
  void agdaReplaysForks() {
    assertAgda(Opinion.ACCEPTS, SchedulesForger.valid("fork"));
    assertAgda(Opinion.REJECTS, SchedulesForger.forged("fork", "forks/0=[1,2,0,3,4,5]"));
  }

  @Test
  void agdaIsNotAskedToListCountlessEmptyPaths() {
    assertThatThrownBy(() -> SchedulesClaim.of(PvPrograms.solve("(1 + 1)*.P_a", 100)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("ways through a thread");
  }
}

package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.tests.support.Certificates;

/** A thread that could go on looping hides no deadlock. */
class LoopDeadlocksTest {
  private static final String HIDDEN = PvPrograms.SWISS_FLAG + " | (P(c).V(c))*";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          # A bystander loops.
          P_a.P_b.V_b.V_a | P_b.P_a.V_a.V_b | (P_c.V_c)*; [[1, 1, 0]]
          (P_a.P_b.V_b.V_a)* | (P_b.P_a.V_a.V_b)* | (P_c.V_c + P_d.V_d)*; [[1, 1, 0]]
          P_a.P_a | (P_c.V_c)* | (P_c.V_c)*; [[1, 0, 0]]
          # One of the two loops before it waits, or waits within a round.
          P_a.(P_c.V_c)*.P_b.V_b.V_a | P_b.P_a.V_a.V_b; [[1, 1]]
          P_a.(P_b.V_b)*.V_a | P_b.P_a.V_a.V_b; [[1, 1]]
          # A thread leaves its loop with the resource.
          P_a.(V_a.P_a)* | P_a.V_a; [[1, 0]]
          # A choice within a round waits only if both sides do, and a gate keeps two orders apart.
          P_a.(P_b.V_b + P_c.V_c)*.V_a | P_b.P_a.V_a.V_b; []
          (P_g.P_a.P_b.V_b.V_a.V_g)* | (P_g.P_b.P_a.V_a.V_b.V_g)* | (P_c.V_c)*; []
          """)
  void deadlocks(String text, String positions) {
    SchedulesCertificate certificate = PvPrograms.solve(text);
    assertThat(Certificates.assertValid(certificate)).endsWith("any number of times");
    assertThat(Arrays.deepToString(certificate.verdict().deadlocks())).isEqualTo(positions);
  }

  @Property(tries = 300, seed = "14")
  void aDeadlockOfAnUnrollingIsOneOfTheProgram(@ForAll long seed) {
    String text = PvPrograms.wild(new Random(seed), true);
    SchedulesCertificate looping = PvPrograms.solve(text);
    Checker.check(looping);
    for (int rounds = 0; rounds <= 2; rounds++) {
      SchedulesProblem unrolled = PvReader.read(Input.ofText("test.pv", text), rounds, true);
      if (Deadlocks.find(new PvControlFlow(unrolled), Budget.unlimited()).positions().length > 0) {
        assertThat(looping.verdict().deadlocks()).as(text).isNotEmpty();
      }
    }
  }

  @Test
  void aProofThatOnlyFollowsTheLoopSaysSoAndProvesNoMore() {
    SchedulesProblem problem = PvReader.read(Input.ofText("test.pv", HIDDEN));
    SchedulesCertificate weak =
        SchedulesEngine.solve(
            new SchedulesProblem(problem.resources(), List.of(), problem.threads(), null, true),
            Budget.unlimited());
    assertThat(Checker.check(weak))
        .contains("exactly the 0 listed", "while one can go on looping")
        .doesNotContain("no deadlock");
    Certificates.assertRejected(
        "movers-enabled", new SchedulesCertificate(problem, weak.verdict(), weak.witness()));
  }

  @Test
  void theHiddenDeadlockCannotBeDropped() {
    Certificates.assertForgeryRejected(
        "deadlock-missing",
        PvPrograms.solve(HIDDEN),
        tree -> SchedulesForger.edit(tree, "verdict/deadlocks=[] explored/runs=[]"));
  }
}

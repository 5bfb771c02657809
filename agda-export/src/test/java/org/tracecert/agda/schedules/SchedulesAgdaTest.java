package org.tracecert.agda.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.PvPrograms;
import org.tracecert.tests.support.AgdaJudge;

/** Agda, without the Java checker. */
class SchedulesAgdaTest {
  private static void assertAgda(Opinion expected, SchedulesCertificate certificate) {
    AgdaJudge.assertAgda(expected, SchedulesClaim.of(certificate));
  }

  /** Between them: choices, rounds, a fork, a semaphore, a signal, and deadlocks in each. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity b 2 (P_a.V_a + P_b.(x := 1).V_b)* | P_b.P_a.V_b.V_a | P_b",
        "capacity s 0 (P_a | V_s + 1).P_s.V_a | P_a.(V_s + 1).V_a"
      })
  void agdaProvesTheCountAndTheDeadlocks(String text) {
    AgdaClaim claim = SchedulesClaim.of(PvPrograms.solve(text, 2));
    assertThat(claim.scope().isWhole()).isTrue();
    AgdaJudge.assertAgda(Opinion.ACCEPTS, claim);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          crossed; forms/transitions/1=[2,3] verdict/classes=2
          flag; verdict/classes=3
          flag; verdict/deadlocks=[] explored/runs=[]
          flag; verdict/deadlocks/1=[1,0]
          """)
  void agdaRejectsAFalseVerdict(String program, String edits) {
    assertAgda(Opinion.REJECTS, SchedulesForger.forged(program, edits));
  }

  /**
   * Two sections of a mutex have the nodes 7 and 8 at their ends. With the edge to 8 led to 7 and
   * node 8 dropped, the graph is closed and has one final node, but no square justifies that edge.
   */
  @Test
  void agdaRejectsAWitnessThatMergesTwoClasses() {
    UnaryOperator<List<int[]>> merge =
        rows -> {
          assertThat(rows.get(6)).containsExactly(4, 0, 1, 8, 7, 0, 0);
          rows.get(6)[3] = 7;
          return rows.subList(0, 8);
        };
    AgdaJudge.assertAgda(
        Opinion.REJECTS, SchedulesClaim.of(counting(1, "P_a.V_a | P_a.V_a"), merge));
  }

  /** Two actions that commute end in node 3. A node 4 for their other order opens the square. */
  @Test
  void agdaRejectsAWitnessThatSplitsAClass() {
    UnaryOperator<List<int[]>> split =
        rows -> {
          assertThat(rows.get(2)).containsExactly(0, 1, 0, 3, 3, 0, 1);
          rows.get(2)[3] = 4;
          return Stream.concat(rows.stream(), Stream.of(new int[] {2, 0})).toList();
        };
    AgdaJudge.assertAgda(Opinion.REJECTS, SchedulesClaim.of(counting(2, "P_a | P_b"), split));
  }

  private static SchedulesCertificate counting(int classes, String text) {
    SchedulesCertificate valid = PvPrograms.solve(text);
    return new SchedulesCertificate(
        valid.problem(),
        new SchedulesVerdict(BigInteger.valueOf(classes), valid.verdict().deadlocks()),
        valid.witness());
  }

  @Test
  void theProblemIsInTheUsersNames() {
    assertThat(
            SchedulesClaim.of(PvPrograms.solve(PvPrograms.SWISS_FLAG)).generated().get("Problem"))
        .contains("(P \"a\" ∙ P \"b\" ∙ V \"b\" ∙ V \"a\")", "wait: 0:P(b) 1:P(a)");
  }

  /** The export reads the numbers of points by itself, so it has to agree with the engine. */
  @Property(tries = 150, seed = "22")
  void aDeadlockIsExportedAsTheActionsThatWaitThere(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        random.nextBoolean() ? PvPrograms.wild(random, true) : PvPrograms.signalling(random);
    SchedulesCertificate certificate = PvPrograms.solve(text, 1);

    String problem;
    try {
      problem = SchedulesClaim.of(certificate).generated().get("Problem");
    } catch (NoOpinion tooLarge) {
      Assume.that(false);
      return;
    }
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[][] deadlocks = Objects.requireNonNull(certificate.verdict().deadlocks());
    for (int i = 0; i < deadlocks.length; i++) {
      assertThat(problem)
          .contains(
              "deadlock" + (i + 1) + " = " + Literals.nats(flow.blocked(deadlocks[i])) + " , ");
    }
  }

  @Test
  void largeProgramsAreRefusedAtOnce() {
    assertThatThrownBy(() -> SchedulesClaim.of(PvPrograms.solve("(1 + 1)*.P_a", 1000)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("terms");
    assertThatThrownBy(() -> SchedulesClaim.of(PvPrograms.solve(PvPrograms.copies(12, "P_a.V_a"))))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("steps");
  }
}

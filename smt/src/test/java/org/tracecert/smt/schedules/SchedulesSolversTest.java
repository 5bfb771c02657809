package org.tracecert.smt.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.schedules.PvPrograms;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5, without the Java checker. */
class SchedulesSolversTest {
  private static void assertSolvers(Opinion expected, SchedulesCertificate certificate) {
    Solvers.assertSolvers(expected, SchedulesScript.of(certificate));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PvPrograms.SWISS_FLAG,
        "P(a).V(a) + P(b).V(b) | P(a).V(a).P(c).V(c) | P(c)",
        "capacity a 2 P_a.P_b.V_b.V_a | P_a.P_b.V_a.V_b | P_b.P_a.V_a.V_b | P_a.V_a",
        "P(a) | P(a)"
      })
  void solversFindNoRunOutsideTheClasses(String text) {
    assertSolvers(Opinion.ACCEPTS, PvPrograms.solve(text));
  }

  @Property(tries = 25, seed = "10")
  void z3AgreesOnRandomPrograms(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        random.nextBoolean()
            ? PvPrograms.straight(random, 3, 2, 3, 2)
            : PvPrograms.wild(random, false);
    SchedulesCertificate certificate = PvPrograms.solve(text);
    Assume.that(Objects.requireNonNull(certificate.verdict().classes()).intValue() <= 100);
    assertThat(Solvers.z3(SchedulesScript.of(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      flag; stage/representatives/1 verdict/classes=1
      flag; stage/representatives/2=[0,1,4,5] verdict/classes=3
      flag; stage/representatives/2=[0,4,1,5] verdict/classes=3
      flag; verdict/classes=3
      semaphore; stage/representatives/1 verdict/classes=1
      """)
  void solversRejectForgeries(String program, String edits) {
    assertSolvers(Opinion.REJECTS, SchedulesForger.forged(program, edits));
  }

  @Test
  void solversRejectTwoEquivalentRunsWithDifferentMatrices() {
    ObjectNode tree =
        Certificates.tree(
            PvPrograms.solve(
                "capacity a 2 capacity b 3 " + PvPrograms.copies(3, "P_a.P_b.V_b.V_a")));
    SchedulesForger.edit(
        tree, "stage/representatives=[[0,1,4,5,8,9],[8,9,4,5,0,1]] verdict/classes=2");
    assertSolvers(Opinion.REJECTS, (SchedulesCertificate) Certificates.read(tree.toString()));
  }

  @Test
  void aResourceThatChangesNoClassStillBindsTheRepresentatives() {
    SchedulesCertificate valid =
        PvPrograms.solve("capacity a 2 capacity b 3 " + PvPrograms.copies(3, "P_a.P_b.V_b.V_a"));
    ObjectNode tree = Certificates.tree(valid);
    SchedulesForger.edit(tree, "stage/representatives=[[0,4,8,1,5,9]]");
    Certificates.assertRejected("run-hole", tree.toString());
    assertSolvers(Opinion.REJECTS, (SchedulesCertificate) Certificates.read(tree.toString()));
  }

  @Test
  void aMissingBranchStatesNoClaim() {
    assertThatThrownBy(
            () ->
                SchedulesScript.of(
                    SchedulesForger.forged("choice", "branches/1 verdict/classes=2")))
        .isInstanceOf(Unstatable.class)
        .hasMessageContaining("missing");
  }
}

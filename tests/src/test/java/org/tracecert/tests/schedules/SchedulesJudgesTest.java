package org.tracecert.tests.schedules;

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
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Judges;

/** Z3 and Agda, without the Java checker. */
class SchedulesJudgesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        Programs.SWISS_FLAG,
        "P(a).V(a) + P(b).V(b) | P(a).V(a).P(c).V(c) | P(c)",
        "capacity a 2 P_a.P_b.V_b.V_a | P_a.P_b.V_a.V_b | P_b.P_a.V_a.V_b | P_a.V_a",
        "P(a) | P(a)"
      })
  void solversFindNoRunOutsideTheClasses(String text) {
    Judges.assertSolversAccept(Programs.solve(text));
  }

  @Property(tries = 25, seed = "10")
  void z3AgreesOnRandomPrograms(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        random.nextBoolean() ? Programs.straight(random, 3, 2, 3, 2) : Programs.wild(random, false);
    SchedulesCertificate certificate = Programs.solve(text);
    Assume.that(Objects.requireNonNull(certificate.verdict().classes()).intValue() <= 100);
    assertThat(Judges.z3(Judges.script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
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
    Judges.assertSolversReject(Forger.forged(program, edits));
  }

  @Test
  void solversRejectTwoEquivalentRunsWithDifferentMatrices() {
    ObjectNode tree =
        Certificates.tree(
            Programs.solve("capacity a 2 capacity b 3 " + Programs.copies(3, "P_a.P_b.V_b.V_a")));
    Forger.edit(tree, "stage/representatives=[[0,1,4,5,8,9],[8,9,4,5,0,1]] verdict/classes=2");
    Judges.assertSolversReject(Certificates.read(tree.toString()));
  }

  @Test
  void aResourceThatChangesNoClassStillBindsTheRepresentatives() {
    SchedulesCertificate valid =
        Programs.solve("capacity a 2 capacity b 3 " + Programs.copies(3, "P_a.P_b.V_b.V_a"));
    ObjectNode tree = Certificates.tree(valid);
    Forger.edit(tree, "stage/representatives=[[0,4,8,1,5,9]]");
    Certificates.assertRejected("run-hole", tree.toString());
    Judges.assertSolversReject(Certificates.read(tree.toString()));
  }

  @Test
  void aMissingBranchStatesNoClaim() {
    assertThatThrownBy(() -> Judges.script(Forger.forged("choice", "branches/1 verdict/classes=2")))
        .isInstanceOf(Unstatable.class)
        .hasMessageContaining("missing");
  }

  @Test
  void agdaReplaysTheRepresentatives() {
    Judges.assertAgdaAccepts(
        Programs.solve("capacity b 2 (P_a.V_a + P_b.(x := 1).V_b)* | P_b.P_a.V_b.V_a | P_b", 2));
    Judges.assertAgdaRejects(Forger.forged("flag", "stage/representatives/1=[0,4,1,5]"));
    Judges.assertAgdaRejects(Forger.forged("flag", "stage/representatives/1=[0,1]"));
  }
}

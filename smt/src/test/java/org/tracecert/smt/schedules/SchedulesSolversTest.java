package org.tracecert.smt.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.schedules.BranchStages;
import org.tracecert.engines.schedules.PvPrograms;
import org.tracecert.smt.Script;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5, without the Java checker. */
class SchedulesSolversTest {
  private static Script script(SchedulesCertificate certificate) {
    return SchedulesScript.of(certificate, most -> BranchStages.of(certificate.problem(), most));
  }

  private static void assertSolvers(Opinion expected, SchedulesCertificate certificate) {
    Solvers.assertSolvers(expected, script(certificate));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PvPrograms.SWISS_FLAG,
        "P(a).V(a) + P(b).V(b) | P(a).V(a).P(c).V(c) | P(c)",
        "capacity a 2 P_a.P_b.V_b.V_a | P_a.P_b.V_a.V_b | P_b.P_a.V_a.V_b | P_a.V_a",
        "P(a) | P(a)",
        "1 | P_a.V_a + 1"
      })
  void solversFindNoRunOutsideTheClasses(String text) {
    assertSolvers(Opinion.ACCEPTS, PvPrograms.solve(text));
  }

  /** Parts side by side, one after the other, and inside a pool that has room for all. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ; P(m#).V(m#); |
      ; P(m#).V(m#); .
      capacity pool 2; P(pool).P(m#).V(m#).V(pool).P(pool).V(pool); |
      """)
  void z3ConfirmsAProductOfIndependentParts(@Nullable String declared, String part, String joint) {
    String half =
        IntStream.range(0, 20)
            .mapToObj(i -> part.replace("#", String.valueOf(i)))
            .collect(Collectors.joining(joint));
    SchedulesCertificate valid =
        PvPrograms.solve(Objects.requireNonNullElse(declared, "") + " " + half + " | " + half);
    assertThat(valid.verdict().classes()).isEqualTo(BigInteger.TWO.pow(20));
    assertThat(Solvers.z3(script(valid))).isEqualTo(Opinion.ACCEPTS);
    SchedulesVerdict halved = new SchedulesVerdict(BigInteger.TWO.pow(19), null);
    assertThat(
            Solvers.z3(script(new SchedulesCertificate(valid.problem(), halved, valid.witness()))))
        .isEqualTo(Opinion.REJECTS);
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
    assertThat(Solvers.z3(script(certificate))).as(text).isEqualTo(Opinion.ACCEPTS);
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

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      verdict/classes=2
      forms/transitions/1=[2,3] verdict/classes=2
      forms/transitions/2=[6,5,0,4] verdict/classes=4
      """)
  void solversRejectForgedNormalForms(String edits) {
    assertSolvers(Opinion.REJECTS, SchedulesForger.forged("crossed", edits));
  }

  @Test
  void solversRejectTwoEquivalentRunsWithDifferentMatrices() {
    assertSolvers(
        Opinion.REJECTS,
        withRepresentatives(new int[] {0, 1, 4, 5, 8, 9}, new int[] {8, 9, 4, 5, 0, 1}));
  }

  @Test
  void aResourceThatChangesNoClassStillBindsTheRepresentatives() {
    assertSolvers(Opinion.ACCEPTS, withRepresentatives(new int[] {0, 1, 4, 5, 8, 9}));
    SchedulesCertificate forged = withRepresentatives(new int[] {0, 4, 8, 1, 5, 9});
    Certificates.assertRejected("run-hole", forged);
    assertSolvers(Opinion.REJECTS, forged);
  }

  /** Three threads with one class, in the form that lists an order of the P actions for each. */
  private static SchedulesCertificate withRepresentatives(int[]... orders) {
    SchedulesCertificate valid =
        PvPrograms.solve("capacity a 2 capacity b 3 " + PvPrograms.copies(3, "P_a.P_b.V_b.V_a"));
    int[][] paths = {{0, 1, 2, 3}, {4, 5, 6, 7}, {8, 9, 10, 11}};
    Stage stage = new Stage(new int[] {0, 1, 4, 5, 8, 9}, new int[] {-1 - orders.length}, orders);
    return new SchedulesCertificate(
        valid.problem(),
        new SchedulesVerdict(BigInteger.valueOf(orders.length), valid.verdict().deadlocks()),
        new SchedulesWitness(
            new Runs.Classes(List.of(new Branch(paths, List.of(stage)))),
            valid.witness().deadlocks()));
  }

  @Test
  void aMissingBranchStatesNoClaim() {
    assertThatThrownBy(
            () -> script(SchedulesForger.forged("choice", "branches/1 verdict/classes=2")))
        .isInstanceOf(Unstatable.class)
        .hasMessageContaining("missing");
  }
}

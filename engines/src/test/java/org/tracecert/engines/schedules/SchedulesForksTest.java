package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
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
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.tests.support.Certificates;

/** Programs with a {@code |} inside a thread. */
class SchedulesForksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      P(a).(1 | 1); 1; 0
      P(m).(P_a.V_a | P_a.V_a).V(m); 2; 0
      (P_a.V_a | P_a.V_a).(P_a.V_a | P_a.V_a); 4; 0
      (P_a.V_a | P_a.V_a) + P_b.V_b; 3; 0
      (P_a.V_a | P_b.V_b).P_c.V_c | P_c.V_c; 2; 0
      (P_a | P_b).V_a.V_b | P_a.P_b.V_a.V_b; 2; 1
      P_a.(V_a | P_a.V_a); 1; 0
      P_a.(P_a.V_a | 1).V_a; 0; 1
      """)
  void smallPrograms(String text, int classes, int deadlocks) {
    SchedulesCertificate certificate = PvPrograms.solve(text);
    Certificates.assertValid(certificate);
    assertThat(certificate.verdict().classes()).isEqualTo(classes);
    assertThat(Objects.requireNonNull(certificate.verdict().deadlocks()).length)
        .isEqualTo(deadlocks);
    SchedulesReference.confirm(certificate);
  }

  @Test
  void aForkOfEverythingCountsAsItsThreadsDo() {
    SchedulesCertificate certificate =
        PvPrograms.solve("1.(" + PvPrograms.philosophers(5, null) + ")");
    Certificates.assertValid(certificate);
    assertThat(certificate.verdict().classes()).isEqualTo(30);
    assertThat(PvPrograms.solve("(P_a.V_a | P_a.V_a)*", 3).verdict().classes()).isEqualTo(8);
  }

  @Test
  void anotherThreadMayLoop() {
    assertThat(
            Certificates.assertValid(PvPrograms.solve("(P_a | P_b).V_a.V_b | (P_a.P_b.V_a.V_b)*")))
        .contains("graph of", "exactly the 1 listed");
  }

  @Test
  void tooManyPointsAreALimitAndNoProof() {
    SchedulesProblem problem =
        PvReader.read(
            Input.ofText(
                "test.pv",
                "1.(" + PvPrograms.copies(200, "P_a.V_a") + ") + 1" + ".1".repeat(20_000)));
    assertThatThrownBy(() -> SchedulesEngine.solve(problem, Budget.unlimited()))
        .isInstanceOf(LimitReached.class);
    SchedulesCertificate other = SchedulesForger.valid("fork");
    Certificates.assertRejected(
        "fork-size", new SchedulesCertificate(problem, other.verdict(), other.witness()));
  }

  @Property(tries = 200, seed = "13")
  void randomProgramsAgreeWithAllTheirRuns(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        "capacity a "
            + (1 + random.nextInt(2))
            + " 1.("
            + term(random, 2)
            + " | "
            + term(random, 1)
            + ")"
            + (random.nextBoolean() ? "." : random.nextBoolean() ? " + " : " | ")
            + term(random, 1);
    SchedulesCertificate certificate = PvPrograms.solve(text, 1);
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
  }

  /** A term with at most this many sections. */
  private static String term(Random random, int sections) {
    if (sections == 0) {
      return "1";
    }
    String r = random.nextBoolean() ? "_a" : "_b";
    String p = term(random, sections - 1);
    return switch (random.nextInt(7)) {
      case 0 -> "P" + r + "." + p + ".V" + r;
      case 1 -> "(P" + r + " | " + p + ").V" + r;
      case 2 -> "P" + r + ".(V" + r + " | " + p + ")";
      case 3 -> "(P" + r + ".V" + r + " + " + p + ")";
      case 4 -> "(P" + r + ".V" + r + " + 1)." + p;
      case 5 -> "P" + r + ".(V" + r + " + " + p + ".V" + r + ")";
      default -> "(P" + r + ".V" + r + " | " + p + ")*";
    };
  }
}

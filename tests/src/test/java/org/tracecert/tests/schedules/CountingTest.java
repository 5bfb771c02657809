package org.tracecert.tests.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.schedules.ControlFlow;
import org.tracecert.engines.schedules.Holes;
import org.tracecert.engines.schedules.IndexPoset;
import org.tracecert.engines.schedules.SchedulesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** The count and the deadlocks, against the paper and against the whole grid. */
class CountingTest {
  private static BigInteger classes(String text) {
    SchedulesCertificate certificate = Programs.solve(text);
    Certificates.assertValid(certificate);
    return Objects.requireNonNull(certificate.verdict().classes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      P(a).V(a) | P(a).V(a); 2; 0
      P(a).P(b).V(b).V(a) | P(b).P(a).V(a).V(b); 2; 1
      P(a).V(a).P(b).V(b) | P(a).V(a).P(b).V(b); 4; 0
      P(a).V(a).P(b).V(b) | P(b).V(b).P(a).V(a); 3; 0
      P(a).V(a) | P(a).V(a) | P(a).V(a); 6; 0
      capacity a 2 P(a).V(a) | P(a).V(a) | P(a).V(a); 1; 0
      1; 1; 0
      1 + 1 | 1; 1; 0
      P(a).P(a).V(a).V(a); 0; 1
      P(a) | P(a).V(a); 1; 1
      P(a) | P(a); 0; 2
      P(a).V(a) + P(b).V(b) | P(a).V(a); 3; 0
      P(a).V(a) + 1 | P(a); 2; 0
      capacity a 2 P(a).P(a).V(a).V(a) | P(a).P(a).V(a).V(a); 2; 1
      capacity a 2 P(a) | P(a).V(a) | P(a).V(a); 1; 0
      """)
  void smallPrograms(String text, int classes, int deadlocks) {
    SchedulesCertificate certificate = Programs.solve(text);
    assertThat(classes(text)).isEqualTo(classes);
    assertThat(Objects.requireNonNull(certificate.verdict().deadlocks()).length)
        .isEqualTo(deadlocks);
    Reference.confirm(certificate);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 10})
  void philosophers(int n) {
    assertThat(classes(Programs.philosophers(n, null))).isEqualTo((1 << n) - 2);
    assertThat(classes(Programs.philosophers(n, new Random(n)))).isEqualTo((1 << n) - 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 12})
  void philosophersWithAWaiter(int n) {
    String text = Programs.philosophers(n, null).replaceAll("P.*\\)", "P(w).$0.V(w)");
    SchedulesCertificate certificate =
        SchedulesEngine.solve(
            PvReader.read(
                Input.ofText("test.pv", "capacity w " + (n - 1) + "\n" + text), null, false),
            new Budget(null, 4L << n));
    Certificates.assertValid(certificate);
    assertThat(certificate.verdict().classes()).isEqualTo((1 << n) - 2);
    if (n <= 4) {
      Reference.confirm(certificate);
    }
  }

  @Test
  void countsPastSixtyFourBits() {
    List<String> sections =
        IntStream.range(0, 70).mapToObj(i -> "P(a%1$d).V(a%1$d)".formatted(i)).toList();
    assertThat(classes(Programs.copies(2, String.join(".", sections))))
        .isEqualTo(BigInteger.TWO.pow(70));
    assertThat(classes(Programs.copies(3, String.join(" | ", sections))))
        .isEqualTo(BigInteger.valueOf(6).pow(70));
  }

  @Test
  void aSemaphoreAroundNothingCostsNothing() {
    assertThat(classes("capacity a 7\n" + Programs.copies(200, "P(a).V(a)"))).isEqualTo(1);
  }

  @Property(tries = 250, seed = "7")
  void straightProgramsAgreeWithTheGridAndWithTheMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    int threads = 2 + random.nextInt(3);
    SchedulesCertificate certificate =
        Programs.solve(
            Programs.straight(
                random, threads, 1 + random.nextInt(6 - threads), 1 + random.nextInt(4), 2));
    Checker.check(certificate);
    Reference.confirm(certificate);
    int[][] paths = ((Runs.Classes) certificate.witness().runs()).branches().get(0).paths();
    ControlFlow flow = new ControlFlow(certificate.problem());
    if (Objects.requireNonNull(Holes.of(flow, paths)).size() <= 14) {
      int[] components =
          IndexPoset.components(
              IndexPoset.of(flow, paths, Budget.unlimited()).maximal(), Budget.unlimited());
      assertThat(certificate.verdict().classes())
          .isEqualTo(Arrays.stream(components).distinct().count());
    }
  }

  @Property(tries = 40, seed = "12")
  void semaphoresWithRoomForTwoBurstsAgreeWithTheGrid(@ForAll long seed) {
    Random random = new Random(seed);
    SchedulesCertificate certificate = Programs.solve(Programs.straight(random, 4, 2, 3, 3));
    Checker.check(certificate);
    Reference.confirm(certificate);
  }

  @Property(tries = 250, seed = "8")
  void choicesLoopsAndRepeatedTakesAgreeWithTheGrid(@ForAll long seed) {
    Random random = new Random(seed);
    SchedulesCertificate certificate =
        Programs.solve(
            Programs.wild(random, random.nextBoolean()),
            random.nextBoolean() ? null : random.nextInt(2));
    Checker.check(certificate);
    Reference.confirm(certificate);
  }

  @Test
  void everyAcceptedMutantIsTrue() {
    Random random = new Random(7);
    for (String name : Forger.PROGRAMS.keySet()) {
      assertThat(
              Mutants.confirmAccepted(
                  Forger.valid(name), SchedulesCertificate.class, random, 300, Reference::confirm))
          .isPositive();
    }
  }
}

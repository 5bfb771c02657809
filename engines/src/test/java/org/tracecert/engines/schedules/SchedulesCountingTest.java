package org.tracecert.engines.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.certificates.schedules.check.SchedulesForger;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;

/** The count and the deadlocks, against the paper and against the whole grid. */
class SchedulesCountingTest {
  private static BigInteger classes(String text) {
    SchedulesCertificate certificate = PvPrograms.solve(text);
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
    SchedulesCertificate certificate = PvPrograms.solve(text);
    assertThat(classes(text)).isEqualTo(classes);
    assertThat(Objects.requireNonNull(certificate.verdict().deadlocks()).length)
        .isEqualTo(deadlocks);
    SchedulesReference.confirm(certificate);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 10})
  void philosophers(int n) {
    assertThat(classes(PvPrograms.philosophers(n, null))).isEqualTo((1 << n) - 2);
    assertThat(classes(PvPrograms.philosophers(n, new Random(n)))).isEqualTo((1 << n) - 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 12})
  void philosophersWithAWaiter(int n) {
    String text = PvPrograms.philosophers(n, null).replaceAll("P.*\\)", "P(w).$0.V(w)");
    SchedulesCertificate certificate =
        SchedulesEngine.solve(
            PvReader.read(
                Input.ofText("test.pv", "capacity w " + (n - 1) + "\n" + text), null, false),
            new Budget(null, 4L << n));
    Certificates.assertValid(certificate);
    assertThat(certificate.verdict().classes()).isEqualTo((1 << n) - 2);
    if (n <= 4) {
      SchedulesReference.confirm(certificate);
    }
  }

  @Test
  void countsPastSixtyFourBits() {
    List<String> sections =
        IntStream.range(0, 70).mapToObj(i -> "P(a%1$d).V(a%1$d)".formatted(i)).toList();
    assertThat(classes(PvPrograms.copies(2, String.join(".", sections))))
        .isEqualTo(BigInteger.TWO.pow(70));
    assertThat(classes(PvPrograms.copies(3, String.join(" | ", sections))))
        .isEqualTo(BigInteger.valueOf(6).pow(70));
  }

  /** Each has far too many classes to list, and is counted within a few thousand states. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      # The orders of 15 and 15 sections, of 12 single ones, and of 5, 5 and 5.
      1; 2; (P_s.V_s)*; 15; 155117520
      1; 12; P_s.V_s; 1; 479001600
      2; 3; (P_s.P_m.V_m.V_s)*; 5; 756756
      3; 3; (P_s.P_s.V_s.V_s)*; 5; 756756
      1; 3; (P_s.P_m.V_m.P_n.V_n.V_s)*; 5; 756756
      # With room for all, any order on one mutex goes with any order on the other.
      7; 7; P_s.P_m.V_m.P_n.V_n.V_s; 1; 25401600
      """)
  void classesAreCountedWithoutListingThem(
      int capacity, int threads, String body, int rounds, long classes) {
    String text = "capacity s " + capacity + " " + PvPrograms.copies(threads, body);
    SchedulesCertificate certificate =
        SchedulesEngine.solve(
            PvReader.read(Input.ofText("test.pv", text), rounds, true), new Budget(null, 50_000L));
    Certificates.assertValid(certificate);
    assertThat(certificate.verdict().classes()).isEqualTo(classes);
  }

  /** Each group has 3 classes, which only its squares tell. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void groupsWithSquaresMultiplyWhetherSideBySideOrInARow(boolean inARow) {
    List<String> group =
        List.of("P_s#.P_a#.V_a#.P_a#.V_a#.V_s#", "P_s#.V_s#", "P_s#.V_s#", "P_a#.V_a#");
    BiFunction<String, String, String> forty =
        (text, separator) ->
            IntStream.range(0, 40)
                .mapToObj(i -> text.replace("#", "" + i))
                .collect(Collectors.joining(separator));
    String threads =
        group.stream()
            .map(thread -> forty.apply(thread, inARow ? "." : " | "))
            .collect(Collectors.joining(" | "));
    assertThat(classes(forty.apply("capacity s# 2", " ") + " " + threads))
        .isEqualTo(BigInteger.valueOf(3).pow(40));
  }

  @Property(tries = 30, seed = "15")
  void scarceSemaphoresInSeveralStagesAgreeWithTheGrid(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "P_s#.P_a#.V_a#.P_b#.V_b#.V_s#",
            "P_s#.V_s#",
            "P_a#.V_a#",
            "P_s#.P_b#.V_b#.P_s#.V_s#.V_s#",
            "(P_s#.V_s# + 1)");
    Function<String, String> piece =
        stage -> pieces.get(random.nextInt(pieces.size())).replace("#", stage);
    String text =
        Stream.generate(() -> piece.apply("0") + "." + piece.apply("" + random.nextInt(2)))
            .limit(3)
            .collect(Collectors.joining(" | "));
    SchedulesCertificate certificate = PvPrograms.solve("capacity s0 2 capacity s1 2 " + text);
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
  }

  /** The squares at the start reach into the 155 million classes of the mutex. */
  @Test
  void theTableAroundSquaresHasALimit() {
    String text = "capacity s 2 P_s.%1$s.V_s | P_s.%1$s.V_s | P_s.V_s".formatted("(P_m.V_m)*");
    SchedulesProblem problem = PvReader.read(Input.ofText("test.pv", text), 15, false);
    assertThatThrownBy(() -> SchedulesEngine.solve(problem, Budget.unlimited()))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("table");
    PvControlFlow flow = new PvControlFlow(problem);
    Runs runs =
        NormalFormSearch.build(flow, new BurstTable(flow, Budget.unlimited()), Budget.unlimited());
    Certificates.assertRejected(
        "form-table",
        new SchedulesCertificate(
            problem, new SchedulesVerdict(BigInteger.ONE, null), new SchedulesWitness(runs, null)));
  }

  @Test
  void aSemaphoreAroundNothingCostsNothing() {
    assertThat(classes("capacity a 7\n" + PvPrograms.copies(200, "P(a).V(a)"))).isEqualTo(1);
  }

  @Property(tries = 150, seed = "7")
  void straightProgramsAgreeWithTheGridAndWithTheMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    int threads = 2 + random.nextInt(3);
    SchedulesCertificate certificate =
        PvPrograms.solve(
            PvPrograms.straight(
                random, threads, 1 + random.nextInt(6 - threads), 1 + random.nextInt(4), 2));
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    int[][] paths = IntStream.range(0, threads).mapToObj(flow::actionsOf).toArray(int[][]::new);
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
    SchedulesCertificate certificate = PvPrograms.solve(PvPrograms.straight(random, 4, 2, 3, 3));
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
  }

  @Property(tries = 250, seed = "8")
  void choicesLoopsAndRepeatedTakesAgreeWithTheGrid(@ForAll long seed) {
    Random random = new Random(seed);
    SchedulesCertificate certificate =
        PvPrograms.solve(
            PvPrograms.wild(random, random.nextBoolean()),
            random.nextBoolean() ? null : random.nextInt(2));
    Checker.check(certificate);
    SchedulesReference.confirm(certificate);
  }

  @Test
  void everyAcceptedMutantIsTrue() {
    Random random = new Random(7);
    for (String name : SchedulesForger.PROGRAMS.keySet()) {
      assertThat(
              Mutants.confirmAccepted(
                  SchedulesForger.valid(name),
                  SchedulesCertificate.class,
                  random,
                  300,
                  SchedulesReference::confirm))
          .isPositive();
    }
  }
}

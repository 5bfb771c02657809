package org.tracecert.certificates.schedules.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.tests.support.Certificates;

/** True certificates that need a rare rule, and each limit at and just past its bound. */
class SchedulesCheckerTest {
  private static final PvTerm NOTHING = new PvTerm.Sequence(List.of());

  /** With the verdict and witness of a looping program, which fit no other. */
  private static SchedulesCertificate posing(SchedulesProblem problem) {
    SchedulesCertificate other = SchedulesForger.stored("1*");
    return new SchedulesCertificate(problem, other.verdict(), other.witness());
  }

  /** Copies of a thread that loops, with a resource of this capacity. */
  private static SchedulesCertificate posingLoops(int threads, int capacity, PvTerm body) {
    return posing(
        new SchedulesProblem(
            List.of(new Resource("a", capacity)),
            List.of(),
            Collections.nCopies(threads, new PvTerm.Loop(body)),
            null,
            true));
  }

  private static SchedulesCertificate posing(int resources, List<PvTerm> threads, int unroll) {
    List<Resource> named =
        IntStream.range(0, resources).mapToObj(r -> new Resource("r" + r, 1)).toList();
    return posing(new SchedulesProblem(named, List.of(), threads, unroll, true));
  }

  /** The problem at the limit is well formed, so it is the answer that does not fit. */
  private static void assertLimit(
      String rule, int limit, IntFunction<SchedulesCertificate> ofSize) {
    Certificates.assertRejected("answer-shape", ofSize.apply(limit));
    Certificates.assertRejected(rule, ofSize.apply(limit + 1));
  }

  @Test
  void threadsHaveALimit() {
    assertLimit(
        "problem-threads", Limits.THREADS, n -> posing(0, Collections.nCopies(n, NOTHING), 0));
  }

  @Test
  void thePartsOfAForkHaveALimit() {
    assertLimit(
        "problem-threads",
        Limits.THREADS,
        n -> posing(0, List.of(new PvTerm.Parallel(Collections.nCopies(n, NOTHING))), 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void unrollingExcusesNoLoopThatTheReaderRefuses(int rounds) {
    PvTerm take = new PvTerm.Take(0);
    PvTerm releasesFirst = new PvTerm.Sequence(List.of(new PvTerm.Release(0), take));
    Certificates.assertRejected("problem-path", posing(1, List.of(new PvTerm.Loop(take)), rounds));
    Certificates.assertRejected(
        "problem-release", posing(1, List.of(new PvTerm.Loop(releasesFirst)), rounds));
  }

  @Test
  void resourcesHaveALimit() {
    assertLimit("problem-names", Limits.NAMES, n -> posing(n, List.of(NOTHING), 0));
  }

  @Test
  void termsHaveALimit() {
    assertLimit(
        "problem-size", Limits.TERMS, n -> posing(0, List.of(new PvTerm.Loop(NOTHING)), n - 1));
  }

  @Test
  void actionsHaveALimit() {
    assertLimit(
        "problem-size",
        Limits.ACTIONS,
        n ->
            posing(1, List.of(new PvTerm.Sequence(Collections.nCopies(n, new PvTerm.Take(0)))), 1));
  }

  @Test
  void everyFormCountsForDepth() {
    List<UnaryOperator<PvTerm>> forms =
        List.of(
            PvTerm.Loop::new,
            term -> new PvTerm.Sequence(List.of(term)),
            term -> new PvTerm.Choice(List.of(term)),
            term -> new PvTerm.Parallel(List.of(term)));
    for (UnaryOperator<PvTerm> form : forms) {
      assertLimit(
          "problem-depth",
          Limits.DEPTH,
          n -> posing(0, Stream.iterate(NOTHING, form).skip(n - 1).limit(1).toList(), 1));
    }
  }

  @Test
  void aNameHasALimit() {
    String edit = "problem/resources/0/name=\"" + "n".repeat(Limits.NAME_LENGTH);
    Certificates.assertValid(SchedulesForger.forged("flag", edit + "\""));
    Certificates.assertRejected("problem-names", SchedulesForger.forged("flag", edit + "n\""));
  }

  @Test
  void theThreadsOfAShadowAutomatonHaveALimit() {
    assertThat(Checker.check(SchedulesForger.stored("1* | ".repeat(Limits.COLUMNS - 1) + "1*")))
        .contains("shadow automaton");
    Certificates.assertRejected("shadow-shape", posingLoops(Limits.COLUMNS + 1, 1, NOTHING));
  }

  @Test
  void holesHaveALimit() {
    Certificates.assertRejected(
        "shadow-size",
        posingLoops(
            30, 15, new PvTerm.Sequence(List.of(new PvTerm.Take(0), new PvTerm.Release(0)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(P_a.P_b.V_a.V_b)* | (P_a.P_b.V_a.V_b)*",
        "capacity a 2 (P_m.P_a.V_a.V_m)* | (P_m.P_a.V_a.V_m)* | (P_a.V_a)*",
        "capacity a 2 (P_a.P_a.V_a.V_a)* | (P_a.V_a)*"
      })
  void onlyTheMaximalHoleIsListed(String text) {
    SchedulesCertificate certificate = SchedulesForger.stored(text);
    Certificates.assertValid(certificate);
    assertThat(((Runs.Shadows) certificate.witness().runs()).holes()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x := 1)* | (y := 2)*", "(x := z)* | (y := z)*"})
  void threadsThatDoNotInterfereNeedNoMutex(String text) {
    assertThat(Checker.check(SchedulesForger.stored(text))).contains("intervals");
  }

  /** With its 12 decimals, 10 to the power of 87 has 100 digits. */
  @ParameterizedTest
  @CsvSource({"100, true", "1000, false"})
  void aNumberOfOverAHundredDigitsIsInfinite(int factor, boolean kept) {
    String up = "(x := x * " + factor + ")." + "(x := x * 100000000000000000).".repeat(5);
    ObjectNode tree =
        Certificates.tree(
            SchedulesForger.stored("initial x 1 1 (" + up + up.replace('*', '/') + "1)*"));
    SchedulesForger.edit(tree, "shadow/intervals=[[{low:\"1\",high:\"1\"}]]");
    if (kept) {
      Certificates.assertValid(Certificates.read(tree.toString()));
    } else {
      Certificates.assertRejected("intervals-step", tree.toString());
    }
  }
}

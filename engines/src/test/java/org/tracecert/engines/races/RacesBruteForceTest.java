package org.tracecert.engines.races;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.BruteForceRaces;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.certificates.races.check.CutRulesTest;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.engines.Budget;
import org.tracecert.tests.support.Mutants;

/** Every order, and every pair, agrees with a search of all reorderings. */
class RacesBruteForceTest {
  @Property(seed = "1", tries = 500)
  void everyOrderAgrees(@ForAll long seed) {
    Log log = RaceSamples.random(new Random(seed), 18, true);
    BruteForceRaces definition = new BruteForceRaces(log);
    for (RaceOrder order : RaceOrder.values()) {
      RacesCertificate certificate = RaceAnswers.races(order, log);
      assertThat(certificate.witness().events()).isEqualTo(definition.racy(order));
      Checker.check(certificate);
      CutRulesTest.checkByPasts(certificate);
    }
  }

  /** The search runs without its short cut too, and the sample has to have the hard answers. */
  @Test
  void everyPairAgrees() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < Mutants.rounds(700); seed++) {
      Log log = RaceSamples.random(new Random(seed * 7919L), 20, true);
      BruteForceRaces definition = new BruteForceRaces(log);
      for (int[] pair : definition.conflicts()) {
        boolean racy = definition.canRace(pair[0], pair[1]);
        RacePairCertificate certificate = RaceAnswers.pair(log, pair[0], pair[1]);
        assertThat(certificate.verdict() == RaceVerdict.RACY).as("seed %d", seed).isEqualTo(racy);
        Checker.check(certificate);
        RacePairCertificate.Witness searched =
            new ReorderingSearch(certificate.problem(), Budget.unlimited()).search();
        Checker.check(
            new RacePairCertificate(certificate.problem(), certificate.verdict(), searched));
        if (searched instanceof Refutation refutation) {
          refutation.cases().forEach(node -> seen.add(JsonNames.of(node.getClass())));
        } else if (!definition.race(RaceOrder.SYNCP, pair[0], pair[1])) {
          seen.add(JsonNames.of(Turns.class));
        }
      }
    }
    assertThat(seen).containsExactly("cycle", "either-section", "other-write", "turns");
  }

  @Property(seed = "3", tries = 200)
  void anAuditAgrees(@ForAll long seed, @ForAll RaceOrder order) {
    Random random = new Random(seed);
    Log log = RaceSamples.random(random, 14, true);
    RaceAuditCertificate certificate =
        RaceAnswers.audit(order, log, RaceAnswers.randomReport(random, log));
    Checker.check(certificate);
    confirm(certificate);
  }

  /** These logs are too long for brute force, so the checker is the judge. */
  @Property(seed = "4", tries = 150)
  void longAndIllFormedLogsGetCheckedAnswersThatNest(
      @ForAll long seed, @ForAll boolean wellFormed) {
    Log log = RaceSamples.random(new Random(seed), 120, wellFormed);
    Map<RaceOrder, RaceList> found = new HashMap<>();
    for (RaceOrder order : RaceOrder.values()) {
      RacesCertificate certificate = RaceAnswers.races(order, log);
      Checker.check(certificate);
      CutRulesTest.checkByPasts(certificate);
      found.put(order, certificate.witness());
    }
    for (RaceOrder weaker : List.of(RaceOrder.HB, RaceOrder.SYNCP)) {
      assertThat(boxed(found.get(weaker))).containsAll(boxed(found.get(RaceOrder.SHB)));
    }
    List<int[]> conflicts = new BruteForceRaces(log).conflicts();
    for (int at = 0; at < conflicts.size(); at += 25) {
      Checker.check(RaceAnswers.pair(log, conflicts.get(at)[0], conflicts.get(at)[1]));
    }
  }

  /** Clocks are kept in blocks of 64 threads. */
  @ParameterizedTest
  @EnumSource
  void hundredsOfThreadsHandAVariableOn(RaceOrder order) {
    String tasks =
        IntStream.range(0, 300)
            .mapToObj(task -> "T%1$d:acq(l) T%1$d:r(x) T%1$d:w(x) T%1$d:rel(l) ".formatted(task))
            .collect(Collectors.joining());
    RacesCertificate certificate =
        RaceAnswers.races(order, RaceSamples.log(tasks + "T299:w(x) T70:w(x)"));
    assertThat(certificate.witness().events()).containsExactly(1201);
    Checker.check(certificate);
    CutRulesTest.checkByPasts(certificate);
  }

  @Property(seed = "5", tries = 40)
  void aMutantThatChecksIsTrue(@ForAll long seed, @ForAll RaceOrder order) {
    Random random = new Random(seed);
    Log log = RaceSamples.random(random, 10, true);
    Mutants.confirmAccepted(
        RaceAnswers.races(order, log),
        RacesCertificate.class,
        random,
        30,
        mutant -> {
          if (JsonOutput.same(mutant.problem().log(), log)) {
            assertThat(mutant.witness().events())
                .isEqualTo(new BruteForceRaces(log).racy(mutant.problem().order()));
          }
        });
    for (int[] pair : new BruteForceRaces(log).conflicts().stream().limit(3).toList()) {
      Mutants.confirmAccepted(
          RaceAnswers.pair(log, pair[0], pair[1]),
          RacePairCertificate.class,
          random,
          15,
          mutant -> {
            RacePairCertificate.Problem problem = mutant.problem();
            if (JsonOutput.same(problem.log(), log)) {
              assertThat(mutant.verdict() == RaceVerdict.RACY)
                  .isEqualTo(new BruteForceRaces(log).canRace(problem.first(), problem.second()));
            }
          });
    }
  }

  private static List<Integer> boxed(@Nullable RaceList races) {
    return Arrays.stream(Objects.requireNonNull(races).events()).boxed().toList();
  }

  private static void confirm(RaceAuditCertificate certificate) {
    RaceOrder order = certificate.problem().order();
    BruteForceRaces definition = new BruteForceRaces(certificate.problem().log());
    int[] racy = definition.racy(order);
    List<Entry> report = certificate.problem().report();
    Predicate<Entry> right =
        entry ->
            entry.partner() == null
                ? Arrays.binarySearch(racy, entry.event()) >= 0
                : definition.race(order, entry.partner(), entry.event());
    assertThat(certificate.verdict().spurious())
        .isEqualTo(
            IntStream.range(0, report.size()).filter(at -> !right.test(report.get(at))).toArray());
    assertThat(certificate.verdict().missed())
        .isEqualTo(
            Arrays.stream(racy)
                .filter(
                    event ->
                        report.stream().filter(right).noneMatch(entry -> entry.event() == event))
                .toArray());
  }
}

package org.tracecert.lean;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.races.BruteForceRaces;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.races.JudgedRaceSamples;
import org.tracecert.engines.races.RaceAnswers;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.LeanJudge;
import org.tracecert.tests.support.Mutants;

/** Lean proves true claims about races, and refuses false ones. */
class RaceLeanAgreementTest {
  @Test
  void onEveryOpAndOnFalseClaims() {
    List<Certificate> valid = new ArrayList<>();
    List<Certificate> forged = new ArrayList<>(JudgedRaceSamples.pairsOfOtherLogs());
    for (RaceOrder order : RaceOrder.values()) {
      RacesCertificate rich = RaceAnswers.races(order, JudgedRaceSamples.RICH);
      valid.add(rich);
      forged.add(JudgedRaceSamples.withRaceDropped(rich));
      forged.addAll(JudgedRaceSamples.withRaceAdded(order));
      forged.add(JudgedRaceSamples.denyingARace(order));
    }
    valid.add(RaceAnswers.pair(JudgedRaceSamples.RICH, 4, 13));
    valid.add(RaceAnswers.pair(JudgedRaceSamples.TANGLED, 4, 9));
    assertThat(judged(valid, LeanEvaluator.COMPILER)).containsOnly(Opinion.ACCEPTS);
    assertThat(judged(forged, LeanEvaluator.COMPILER)).containsOnly(Opinion.REJECTS);
  }

  @Test
  void theKernelAloneTakesASmallLog() {
    Log log = RaceSamples.log("A:w(x) A:acq(l) A:w(y) A:rel(l) B:acq(l) B:w(y) B:rel(l) B:r(x)");
    Log hidden = RaceSamples.log("A:w(x) A:acq(l) A:rel(l) B:acq(l) B:w(x)");
    List<Certificate> valid =
        List.of(
            RaceAnswers.races(RaceOrder.HB, log),
            RaceAnswers.audit(RaceOrder.SHB, log, List.of(new Entry(5, 2))),
            RaceAnswers.races(RaceOrder.SYNCP, log),
            RaceAnswers.pair(log, 2, 5),
            RaceAnswers.pair(hidden, 0, 4));
    assertThat(valid).allMatch(small -> LeanExports.of(small).evaluator() == LeanEvaluator.KERNEL);
    assertThat(judged(valid, LeanEvaluator.KERNEL)).containsOnly(Opinion.ACCEPTS);
  }

  /** The checker also asks for sorted lists and the like, so Lean may accept more true claims. */
  @Test
  void onRandomLogsAndMutatedCertificates() {
    Random random = new Random(19);
    List<Certificate> samples = new ArrayList<>();
    for (int round = 0; round < Mutants.rounds(6); round++) {
      for (Certificate answer : answers(random, round)) {
        samples.add(answer);
        samples.add(statableMutant(answer, random));
      }
    }
    List<Opinion> opinions = judged(samples, LeanEvaluator.COMPILER);
    for (int i = 0; i < samples.size(); i++) {
      Certificate sample = samples.get(i);
      boolean accepted = opinions.get(i) == Opinion.ACCEPTS;
      assertThat(isValid(sample) ? accepted : !accepted || isTrue(sample))
          .as("Lean %s %s", opinions.get(i), Certificates.text(sample))
          .isTrue();
    }
    assertThat(opinions).filteredOn(Opinion.REJECTS::equals).hasSizeGreaterThan(5);
  }

  private static List<Certificate> answers(Random random, int round) {
    Log log;
    List<int[]> conflicts;
    do {
      log = RaceSamples.random(random, 24, round % 2 == 1);
      conflicts = new BruteForceRaces(log).conflicts();
    } while (conflicts.isEmpty());
    int[] pair = conflicts.get(random.nextInt(conflicts.size()));
    RaceOrder order = RaceOrder.values()[round % 3];
    return List.of(
        RaceAnswers.races(order, log),
        RaceAnswers.audit(order, log, RaceAnswers.randomReport(random, log)),
        RaceAnswers.pair(log, pair[0], pair[1]));
  }

  private static Certificate statableMutant(Certificate answer, Random random) {
    while (true) {
      Certificate mutant;
      try {
        mutant = Certificates.read(Mutants.of(answer, random));
      } catch (Rejection e) {
        continue;
      }
      try {
        LeanExports.of(mutant);
        return mutant;
      } catch (Unstatable e) {
        assertThat(isValid(mutant)).as(e.getMessage()).isFalse();
      }
    }
  }

  private static boolean isValid(Certificate certificate) {
    try {
      Checker.check(certificate);
      return true;
    } catch (Rejection e) {
      return false;
    }
  }

  /** Whether the claim is the engine's answer to the same problem. */
  private static boolean isTrue(Certificate certificate) {
    if (certificate instanceof RacesCertificate races) {
      RacesCertificate.Problem problem = races.problem();
      return Arrays.equals(
          races.witness().events(),
          RaceAnswers.races(problem.order(), problem.log()).witness().events());
    } else if (certificate instanceof RaceAuditCertificate audit) {
      RaceAuditCertificate.Problem problem = audit.problem();
      RaceAuditCertificate.Verdict right =
          RaceAnswers.audit(problem.order(), problem.log(), problem.report()).verdict();
      return Arrays.equals(audit.verdict().spurious(), right.spurious())
          && Arrays.equals(audit.verdict().missed(), right.missed());
    }
    RacePairCertificate.Problem problem = ((RacePairCertificate) certificate).problem();
    return ((RacePairCertificate) certificate).verdict()
        == RaceAnswers.pair(problem.log(), problem.first(), problem.second()).verdict();
  }

  private static List<Opinion> judged(List<Certificate> certificates, LeanEvaluator ifSmall) {
    return LeanJudge.lean(
        certificates.stream().map(certificate -> LeanExports.of(certificate, ifSmall)).toList());
  }
}

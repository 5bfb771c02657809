package org.tracecert.agda.races;

import static org.tracecert.tests.support.AgdaJudge.assertAgda;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.agda.atomicity.AtomicityExport;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.races.JudgedRaceSamples;
import org.tracecert.engines.races.RaceAnswers;
import org.tracecert.tests.support.Mutants;

/** Agda proves true claims about races and atomicity, and refuses false ones. */
class RaceAgdaAgreementTest {
  @ParameterizedTest
  @EnumSource
  void listsOfRaces(RaceOrder order) {
    RacesCertificate valid = RaceAnswers.races(order, JudgedRaceSamples.RICH);
    assertAgda(Opinion.ACCEPTS, RacesExport.of(valid));
    RacesCertificate forged =
        order == RaceOrder.SYNCP
            ? JudgedRaceSamples.withRaceDropped(valid)
            : JudgedRaceSamples.withRaceAdded(order).get(order.ordinal());
    assertAgda(Opinion.REJECTS, RacesExport.of(forged));
  }

  @Test
  void audits() {
    List<Entry> report =
        List.of(new Entry(13, 4), new Entry(11, 8), new Entry(3, null), new Entry(16, null));
    assertAgda(
        Opinion.ACCEPTS,
        RacesExport.of(RaceAnswers.audit(RaceOrder.SYNCP, JudgedRaceSamples.RICH, report)));
    assertAgda(Opinion.REJECTS, RacesExport.of(JudgedRaceSamples.denyingARace(RaceOrder.HB)));
  }

  @Test
  void pairs() {
    assertAgda(Opinion.ACCEPTS, RacesExport.of(RaceAnswers.pair(JudgedRaceSamples.TANGLED, 4, 9)));
    assertAgda(Opinion.ACCEPTS, RacesExport.of(RaceAnswers.pair(JudgedRaceSamples.RICH, 4, 13)));
    JudgedRaceSamples.pairsOfOtherLogs()
        .forEach(forged -> assertAgda(Opinion.REJECTS, RacesExport.of(forged)));
  }

  @Test
  void blocks() {
    for (String middle : List.of("B:w(x)", "B:r(x)")) {
      Log log =
          RaceSamples.log(
              "B:end A:begin A:begin A:r(x) A:end " + middle + " A:w(x) A:end B:begin B:r(x)");
      assertAgda(Opinion.ACCEPTS, AtomicityExport.of(RaceAnswers.atomicity(log)));
    }
    JudgedRaceSamples.blocksOfOtherLogs()
        .forEach(forged -> assertAgda(Opinion.REJECTS, AtomicityExport.of(forged)));
  }

  /** A long run tries more, since each log starts Agda. */
  @Test
  void randomLogs() {
    for (int seed = 0; seed < Mutants.rounds(1); seed++) {
      Random random = new Random(7919L * seed + 1);
      Log log = RaceSamples.random(random, 40, seed % 2 == 1);
      RaceOrder order = RaceOrder.values()[2 - seed % 3];
      assertAgda(
          Opinion.ACCEPTS,
          RacesExport.of(RaceAnswers.audit(order, log, RaceAnswers.randomReport(random, log))));
    }
  }
}

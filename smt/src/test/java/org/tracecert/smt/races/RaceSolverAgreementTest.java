package org.tracecert.smt.races;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Solvers.assertSolvers;
import static org.tracecert.tests.support.Solvers.z3;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.races.BruteForceRaces;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.races.JudgedRaceSamples;
import org.tracecert.engines.races.RaceAnswers;
import org.tracecert.smt.atomicity.AtomicityEncoding;

/** The solvers accept true claims about races and atomicity, and reject false ones. */
class RaceSolverAgreementTest {
  @Property(seed = "1", tries = 60)
  void z3AgreesOnRandomLogs(
      @ForAll long seed, @ForAll RaceOrder order, @ForAll boolean wellFormed) {
    Random random = new Random(seed);
    Log log = RaceSamples.random(random, 20, wellFormed);
    RacesCertificate races = RaceAnswers.races(order, log);
    assertThat(z3(RacesEncoding.of(races))).isEqualTo(Opinion.ACCEPTS);
    if (races.verdict() == RaceVerdict.RACY) {
      assertThat(z3(RacesEncoding.of(JudgedRaceSamples.withRaceDropped(races))))
          .isEqualTo(Opinion.REJECTS);
    }
    assertThat(
            z3(
                RacesEncoding.of(
                    RaceAnswers.audit(order, log, RaceAnswers.randomReport(random, log)))))
        .isEqualTo(Opinion.ACCEPTS);
    List<int[]> conflicts = new BruteForceRaces(log).conflicts();
    if (!conflicts.isEmpty()) {
      int[] pair = conflicts.get(random.nextInt(conflicts.size()));
      assertThat(z3(RacePairEncoding.of(RaceAnswers.pair(log, pair[0], pair[1]))))
          .isEqualTo(Opinion.ACCEPTS);
    }
    assertThat(
            z3(
                AtomicityEncoding.of(
                    RaceAnswers.atomicity(RaceSamples.randomWithBlocks(random, 10)))))
        .isEqualTo(Opinion.ACCEPTS);
  }

  @ParameterizedTest
  @EnumSource
  void bothSolversJudgeListsOfRaces(RaceOrder order) {
    RacesCertificate valid = RaceAnswers.races(order, JudgedRaceSamples.RICH);
    assertSolvers(Opinion.ACCEPTS, RacesEncoding.of(valid));
    assertSolvers(Opinion.REJECTS, RacesEncoding.of(JudgedRaceSamples.withRaceDropped(valid)));
    assertSolvers(Opinion.REJECTS, RacesEncoding.of(JudgedRaceSamples.denyingARace(order)));
    JudgedRaceSamples.withRaceAdded(order)
        .forEach(forged -> assertSolvers(Opinion.REJECTS, RacesEncoding.of(forged)));
  }

  @Test
  void bothSolversJudgePairsAndBlocks() {
    assertSolvers(
        Opinion.ACCEPTS, RacePairEncoding.of(RaceAnswers.pair(JudgedRaceSamples.TANGLED, 4, 9)));
    JudgedRaceSamples.pairsOfOtherLogs()
        .forEach(forged -> assertSolvers(Opinion.REJECTS, RacePairEncoding.of(forged)));
    JudgedRaceSamples.blocksOfOtherLogs()
        .forEach(forged -> assertSolvers(Opinion.REJECTS, AtomicityEncoding.of(forged)));
  }
}

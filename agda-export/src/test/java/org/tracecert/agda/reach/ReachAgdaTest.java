package org.tracecert.agda.reach;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.support.AgdaJudge.assertAgda;

import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.check.ReachForgeries;
import org.tracecert.certificates.reach.check.ReachForgery;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.tests.support.Certificates;

/** Agda accepts true runs and rejects forged ones, without the checker. */
class ReachAgdaTest {
  static Stream<ReachForgery> falseRuns() {
    Set<String> rules = Set.of("run-acq", "run-rel", "run-return", "run-end");
    return ReachForgeries.falseRuns().stream().filter(forgery -> rules.contains(forgery.rule()));
  }

  @Test
  void agdaDeclinesAnEmptyList() {
    AllPairsCertificate none = ReachAnswers.solveAll(ReachAnswers.readExample("disjoint"));
    assertThatThrownBy(() -> claim(none)).isInstanceOf(NoOpinion.class);
  }

  @Test
  void agdaReplaysRuns() {
    assertAgda(
        Opinion.ACCEPTS,
        claim(ReachAnswers.solve(ReachAnswers.readExample("hand-over"), "x", "y")));
    assertAgda(
        Opinion.ACCEPTS, claim(ReachAnswers.solveAll(ReachAnswers.read(ReachAnswers.EVERYTHING))));
  }

  @ParameterizedTest
  @MethodSource("falseRuns")
  void agdaRejects(ReachForgery forgery) {
    assertAgda(Opinion.REJECTS, claim(Certificates.read(forgery.json())));
  }

  @Test
  void agdaRejectsAListedPairWithoutRun() {
    assertAgda(
        Opinion.REJECTS, claim(Certificates.read(ReachForgeries.falseLists().get(1).json())));
  }

  @Test
  void agdaDeclinesClosedSetsAndRunsTooLongToWriteOut() {
    ReachCertificate apart = ReachAnswers.solve(ReachAnswers.readExample("disjoint"), "x", "y");
    ReachCertificate huge =
        ReachAnswers.solve(ReachAnswers.read(ReachAnswers.doubling(100)), "x", "y");
    assertThatThrownBy(() -> claim(apart)).isInstanceOf(NoOpinion.class);
    assertThatThrownBy(() -> claim(huge))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("steps");
  }

  private static AgdaClaim claim(Certificate certificate) {
    return certificate instanceof AllPairsCertificate all
        ? ReachClaims.of(all)
        : ReachClaims.of((ReachCertificate) certificate);
  }
}

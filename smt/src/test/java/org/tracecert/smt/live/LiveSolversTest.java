package org.tracecert.smt.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.live.check.LiveForgeries.about;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.check.LiveForgeries;
import org.tracecert.engines.live.LiveAnswers;
import org.tracecert.engines.live.RandomLivePrograms;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Mutants;
import org.tracecert.tests.support.Solvers;

/** Z3 and cvc5 on certificates of {@code live}, without the checker. */
class LiveSolversTest {
  private static final String KEEPER =
      """
      lock a
      proc use(x) { acq x; used: skip; rel x }
      process main { spawn user(a, new); acq a; skip }
      process user(x, y) { loop { call use(y) }; call use(y); call use(x); stuck: acq x }
      """;

  @Test
  void solversConfirmStrategiesAndRunTrees() {
    assertSolvers(
        Opinion.ACCEPTS, LiveAnswers.solve(LiveAnswers.example("ring-turned.locks"), "deadlock"));
    assertSolvers(Opinion.ACCEPTS, LiveAnswers.solve(KEEPER, "deadlock"));
    assertThat(z3(LiveAnswers.solve(LiveAnswers.example("workers.locks"), "blocked")))
        .isEqualTo(Opinion.ACCEPTS);
    assertThat(z3(LiveAnswers.solve(LiveAnswers.example("ring-turned.locks"), "blocked")))
        .isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void solversRefuteForgeries() {
    assertSolvers(Opinion.REJECTS, LiveForgeries.spinning(LiveVerdict.NONE, 2));
    assertSolvers(Opinion.REJECTS, LiveForgeries.spinning(LiveVerdict.FOUND, 1));
    LiveCertificate released =
        about(
            LiveAnswers.solve(KEEPER, "blocked:user"),
            KEEPER.replace("acq a; skip", "acq a; rel a"),
            new Objective.Blocked("user"));
    assertThat(checker(released)).isEqualTo(Opinion.REJECTS);
    assertThat(z3(released)).isEqualTo(Opinion.REJECTS);
  }

  @Test
  void z3MissesAPositionJustWhenTheCheckerDoes() {
    Random random = new Random(8);
    Set<Opinion> seen = new HashSet<>();
    for (int round = 0; round < Mutants.rounds(6); round++) {
      String objective = List.of("deadlock", "blocked:p0", "starves:p0:l0 --finite").get(round % 3);
      LiveCertificate certificate =
          LiveAnswers.solve(RandomLivePrograms.any(random.nextLong(), round % 4 == 3), objective);
      if (certificate.witness() instanceof LiveWitness.Strategy strategy) {
        if (strategy.positions().size() > 600) {
          continue;
        }
        LiveCertificate forged =
            LiveForgeries.without(certificate, random.nextInt(strategy.positions().size()));
        seen.add(checker(forged));
        assertThat(z3(forged)).isEqualTo(checker(forged));
      }
      assertThat(z3(certificate)).isEqualTo(Opinion.ACCEPTS);
    }
    assertThat(seen).contains(Opinion.REJECTS);
  }

  @Test
  void z3TakesWhatTheCheckerAcceptsOrHasNoOpinion() {
    ObjectNode tree = Certificates.tree(LiveForgeries.spinning(LiveVerdict.NONE, 1));
    ObjectNode spare = tree.at("/witness/strategy/states/1").deepCopy();
    LiveForgeries.array(spare, "/colours/free").add(3);
    LiveForgeries.array(tree, "/witness/strategy/states").add(spare);
    ObjectNode unreached = tree.at("/witness/strategy/positions/0").deepCopy();
    LiveForgeries.array(tree, "/witness/strategy/positions").add(unreached.put("state", 2));
    LiveCertificate padded = (LiveCertificate) Certificates.read(tree.toString());
    assertThat(checker(padded)).isEqualTo(Opinion.ACCEPTS);
    assertThat(z3(padded)).isEqualTo(Opinion.ACCEPTS);

    LiveForgeries.array(unreached, "/ranks").set(0, Integer.MAX_VALUE);
    LiveCertificate high = (LiveCertificate) Certificates.read(tree.toString());
    assertThat(checker(high)).isEqualTo(Opinion.ACCEPTS);
    assertThatThrownBy(() -> z3(high)).isInstanceOf(NoOpinion.class);
  }

  private static Opinion z3(LiveCertificate certificate) {
    return Solvers.z3(LiveEncoding.encode(certificate));
  }

  private static void assertSolvers(Opinion expected, LiveCertificate certificate) {
    Solvers.assertSolvers(expected, LiveEncoding.encode(certificate));
  }

  private static Opinion checker(LiveCertificate certificate) {
    try {
      Checker.check(certificate);
      return Opinion.ACCEPTS;
    } catch (Rejection e) {
      return Opinion.REJECTS;
    }
  }
}

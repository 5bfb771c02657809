package org.tracecert.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.tests.live.ForgeryTest.about;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.live.LiveExport;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** Z3, cvc5 and Agda on certificates of {@code live}, without the checker. */
class JudgesTest {
  private static final String KEEPER =
      """
      lock a
      proc use(x) { acq x; used: skip; rel x }
      process main { spawn user(a, new); acq a; skip }
      process user(x, y) { loop { call use(y) }; call use(y); call use(x); stuck: acq x }
      """;
  private static final String USES_THEN_WAITS =
      """
      state root priority 1
      state user priority 1
      root: spawn(user) -> root user
      root: step in main -> root
      root: end
      user: step not in main -> user
      user: wait at stuck
      """;

  @Test
  void solversConfirmStrategiesAndRunTrees() {
    Judges.assertSolversAccept(Live.solve(Live.example("ring-turned.locks"), "deadlock"));
    Judges.assertSolversAccept(Live.solve(KEEPER, "deadlock"));
    assertThat(z3(Live.solve(Live.example("workers.locks"), "blocked"))).isEqualTo(Opinion.ACCEPTS);
    assertThat(z3(Live.solve(Live.example("ring-turned.locks"), "blocked")))
        .isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void solversRefuteForgeries() {
    Judges.assertSolversReject(ForgeryTest.spinning(LiveVerdict.NONE, 2));
    Judges.assertSolversReject(ForgeryTest.spinning(LiveVerdict.FOUND, 1));
    LiveCertificate released =
        about(
            Live.solve(KEEPER, "blocked:user"),
            KEEPER.replace("acq a; skip", "acq a; rel a"),
            "blocked:user");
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
          Live.solve(RandomPrograms.any(random.nextLong(), round % 4 == 3), objective);
      if (certificate.witness() instanceof LiveWitness.Strategy strategy) {
        if (strategy.positions().size() > 600) {
          continue;
        }
        LiveCertificate forged =
            ForgeryTest.without(certificate, random.nextInt(strategy.positions().size()));
        seen.add(checker(forged));
        assertThat(z3(forged)).isEqualTo(checker(forged));
      }
      assertThat(z3(certificate)).isEqualTo(Opinion.ACCEPTS);
    }
    assertThat(seen).contains(Opinion.REJECTS);
  }

  @Test
  void z3TakesWhatTheCheckerAcceptsOrHasNoOpinion() {
    ObjectNode tree = Certificates.tree(ForgeryTest.spinning(LiveVerdict.NONE, 1));
    ObjectNode spare = tree.at("/witness/strategy/states/1").deepCopy();
    ForgeryTest.array(spare, "/colours/free").add(3);
    ForgeryTest.array(tree, "/witness/strategy/states").add(spare);
    ObjectNode unreached = tree.at("/witness/strategy/positions/0").deepCopy();
    ForgeryTest.array(tree, "/witness/strategy/positions").add(unreached.put("state", 2));
    LiveCertificate padded = (LiveCertificate) Certificates.read(tree.toString());
    assertThat(checker(padded)).isEqualTo(Opinion.ACCEPTS);
    assertThat(z3(padded)).isEqualTo(Opinion.ACCEPTS);

    ForgeryTest.array(unreached, "/ranks").set(0, Integer.MAX_VALUE);
    LiveCertificate high = (LiveCertificate) Certificates.read(tree.toString());
    assertThat(checker(high)).isEqualTo(Opinion.ACCEPTS);
    assertThatThrownBy(() -> z3(high)).isInstanceOf(NoOpinion.class);
  }

  @Test
  void agdaReplaysFiniteRuns() {
    Judges.assertAgdaAccepts(Live.solve(Rings.threads(3, false), "deadlock"));
    Judges.assertAgdaAccepts(Live.solve(KEEPER, USES_THEN_WAITS));
  }

  @Test
  void agdaRefusesWhatIsNoFairRunWithTheObjective() {
    LiveCertificate valid = Live.solve(KEEPER, USES_THEN_WAITS);
    Judges.assertAgdaRejects(about(valid, KEEPER, "blocked:main"));
    Judges.assertAgdaRejects(
        about(valid, KEEPER, USES_THEN_WAITS.replace("not in main", "not at used")));
    List<int[]> stopsEarly = List.of(new int[4]);
    assertThat(Judges.agda(LiveExport.export(Live.problem(KEEPER, "deadlock"), stopsEarly)))
        .isEqualTo(Opinion.REJECTS);
  }

  @Test
  void agdaHasNoOpinionWithoutAFiniteRun() {
    String turned = Live.example("ring-turned.locks");
    assertThatThrownBy(() -> Judges.claim(Live.solve(turned, "blocked")))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("infinite");
    assertThatThrownBy(() -> Judges.claim(Live.solve(turned, "deadlock")))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("no run");
  }

  private static Opinion z3(LiveCertificate certificate) {
    return Judges.z3(Judges.script(certificate));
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

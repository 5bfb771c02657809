package org.tracecert.agda.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.locks.LockClaimBatch;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.check.ReachForgeries;
import org.tracecert.certificates.reach.check.ReachForgery;
import org.tracecert.engines.reach.RandomReachPrograms;
import org.tracecert.engines.reach.RandomReachPrograms.Shape;
import org.tracecert.engines.reach.ReachAnswers;
import org.tracecert.tests.support.AgdaJudge;
import org.tracecert.tests.support.Certificates;

/** Agda accepts true answers of {@code reach} and rejects forged ones, without the checker. */
class ReachAgdaTest {
  /** The call returns only if T1 hands over inside a call of its own, below a recursion. */
  private static final String DEEP_HAND_OVER =
      """
      lock a, b, c, d
      proc pass { acq b; rel b; acq a; rel a }
      proc again { either { call again } or { call pass } }
      proc walk { acq a; acq c; rel c; acq b; rel a; y: call rest; rel b }
      proc rest { z: skip }
      thread T0 { acq c; call again; x: rel c }
      thread T1 { acq d; call walk; rel d }
      """;

  @Test
  void agdaProvesTheWholeAnswerForEachExample() {
    LockClaimBatch batch = new LockClaimBatch();
    for (String name : List.of("disjoint", "either-order", "hand-over", "lock-step", "work")) {
      batch.accepts(name, wholeList(ReachAnswers.readExample(name)));
    }
    batch.accepts("every statement", wholeList(ReachAnswers.read(ReachAnswers.EVERYTHING)));
    batch.accepts("a deep hand-over", wholeList(ReachAnswers.read(DEEP_HAND_OVER)));
    for (String name : List.of("disjoint", "hand-over")) {
      batch.accepts(name, claim(ReachAnswers.solve(ReachAnswers.readExample(name), "x", "y")));
    }
    batch.verify();
  }

  @Test
  void agdaAgreesOnRandomRecursivePrograms() {
    LockClaimBatch batch = new LockClaimBatch();
    for (int seed = 0; seed < 2; seed++) {
      String text = RandomReachPrograms.text(new Shape(3, 1, 4, true, false), seed);
      batch.accepts(text, wholeList(ReachAnswers.read(text)));
    }
    batch.verify();
  }

  @Test
  void agdaRejectsForgeries() {
    Set<String> runRules = Set.of("run-acq", "run-rel", "run-return", "run-end");
    List<ReachForgery> forgeries = new ArrayList<>(ReachForgeries.falseClosedSets());
    forgeries.addAll(ReachForgeries.falseLists());
    ReachForgeries.falseRuns().stream()
        .filter(f -> runRules.contains(f.rule()))
        .forEach(forgeries::add);
    forgeries.addAll(ReachForgeries.undisciplined());
    LockClaimBatch batch = new LockClaimBatch();
    forgeries.forEach(f -> batch.rejects(f.rule(), claim(Certificates.read(f.json()))));
    batch.verify();
  }

  @Test
  void agdaRejectsASafeAnswerAttachedToAnUnsafeProgram() {
    ReachCertificate safe = ReachAnswers.solve(ReachAnswers.read(ReachForgeries.CROSSED), "x", "y");
    ReachCertificate unsafe =
        ReachAnswers.solve(
            ReachAnswers.read(
                ReachForgeries.CROSSED.replace("acq a;", "skip;").replace("x: rel a", "x: skip")),
            "x",
            "y");
    assertThat(safe.witness()).isInstanceOf(ClosedSet.class);
    assertThat(unsafe.verdict()).isNotEqualTo(safe.verdict());
    AgdaJudge.assertAgda(
        Opinion.REJECTS,
        claim(new ReachCertificate(unsafe.problem(), safe.verdict(), safe.witness())));
  }

  @Test
  void pastALimitOnlyTheRunsOfAListAreClaimed() {
    String steps = "skip; ".repeat(150);
    String text = "thread T0 { x: %s skip }\nthread T1 { y: %s skip }".formatted(steps, steps);
    Scope scope = claim(ReachAnswers.solveAll(ReachAnswers.read(text))).scope();
    assertThat(scope.confirmed()).isEqualTo("each listed pair can be reached");
    assertThat(scope.omitted()).contains("no other can", "pairs of states");
  }

  @Test
  void agdaDeclinesRunsTooLongToWriteOut() {
    ReachCertificate huge =
        ReachAnswers.solve(ReachAnswers.read(ReachAnswers.doubling(100)), "x", "y");
    assertThatThrownBy(() -> claim(huge))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining("steps");
  }

  private static AgdaClaim wholeList(LockProgram program) {
    AgdaClaim claim = claim(ReachAnswers.solveAll(program));
    assertThat(claim.scope().omitted()).isEmpty();
    return claim;
  }

  private static AgdaClaim claim(Certificate certificate) {
    return certificate instanceof AllPairsCertificate all
        ? ReachClaims.of(all)
        : ReachClaims.of((ReachCertificate) certificate);
  }
}

package org.tracecert.engines.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.check.ReachForgeries;
import org.tracecert.tests.support.Mutants;

/** Brute force confirms each damaged certificate that the checker accepts. */
class ReachMutantsTest {
  private static final int DEPTH = 4;

  @Test
  void acceptedMutantsOfOnePairAreTrue() {
    Random random = new Random(1);
    LockProgram handOver = ReachAnswers.readExample("hand-over");
    LockProgram tooLate =
        ReachAnswers.read(
            """
            lock a, b, c
            proc pass { acq a; rel a; acq b; rel b }
            thread T0 { acq c; call pass; x: rel c }
            thread T1 { acq a; acq c; rel c; acq b; rel a; y: rel b }
            """);
    for (LockProgram program :
        List.of(handOver, tooLate, ReachAnswers.read(ReachForgeries.CROSSED))) {
      ReachCertificate valid = ReachAnswers.solve(program, "x", "y");
      assertThat(
              Mutants.confirmAccepted(valid, ReachCertificate.class, random, 1000, this::confirm))
          .isPositive();
    }
  }

  @Test
  void acceptedMutantsOfAllPairsAreTrue() {
    Random random = new Random(2);
    for (String example : List.of("hand-over", "either-order")) {
      AllPairsCertificate valid = ReachAnswers.solveAll(ReachAnswers.readExample(example));
      assertThat(
              Mutants.confirmAccepted(valid, AllPairsCertificate.class, random, 700, this::confirm))
          .isPositive();
    }
  }

  private void confirm(ReachCertificate certificate) {
    ReachProblem problem = certificate.problem();
    TwoThreadSearch search =
        new TwoThreadSearch(
            problem.program(), problem.first().thread(), problem.second().thread(), DEPTH);
    assertThat(search.reachable().contains(new LabelPair(problem.first(), problem.second())))
        .isEqualTo(certificate.verdict() == ReachVerdict.REACHABLE);
  }

  private void confirm(AllPairsCertificate certificate) {
    LockProgram program = certificate.problem().program();
    assertThat(program.threads()).hasSize(2);
    TwoThreadSearch search =
        new TwoThreadSearch(
            program, program.threads().get(0).name(), program.threads().get(1).name(), DEPTH);
    assertThat(certificate.verdict().pairs())
        .containsExactlyInAnyOrderElementsOf(search.reachable());
  }
}

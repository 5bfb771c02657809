package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Set;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;

/** Checks either answer to the question whether a program is robust. */
final class RobustnessChecker {
  private RobustnessChecker() {}

  static String check(RobustnessCertificate certificate) {
    RobustnessProblem problem = certificate.problem();
    WellFormed.check(problem.program());
    require(
        (certificate.verdict() == Verdict.ROBUST) == (certificate.witness() instanceof ClosedSet),
        "verdict",
        "robust needs a closed set, and not-robust a violation");
    if (certificate.witness() instanceof Violation violation) {
      Replay.of(problem, violation);
      return "the program is not robust against %s: a computation of %s steps has a happens-before cycle of %s edges"
          .formatted(problem.model(), violation.computation().size(), violation.cycle().size());
    }
    return "the program is robust against %s: %s"
        .formatted(
            problem.model(), Closure.check(problem, Set.of(), (ClosedSet) certificate.witness()));
  }
}

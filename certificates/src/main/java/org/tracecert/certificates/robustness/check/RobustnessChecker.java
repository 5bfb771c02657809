package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Set;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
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
        (certificate.verdict() == Verdict.NOT_ROBUST)
            == (certificate.witness() instanceof Violation),
        "verdict",
        "robust needs a closed set, and not-robust a violation");
    if (certificate.witness() instanceof Violation violation) {
      Replay.of(problem, violation);
      return "the program is not robust against %s: a computation of %s steps has a happens-before cycle of %s edges"
          .formatted(problem.model(), violation.computation().size(), violation.cycle().size());
    }
    return "the program is robust against %s: %s"
        .formatted(problem.model(), checkSet(problem, Set.of(), certificate.witness()));
  }

  /** Checks a closed set of either sort. */
  static String checkSet(RobustnessProblem problem, Set<Place> fences, Evidence set) {
    return set instanceof MachineStates states
        ? MachineClosure.check(problem, fences, states)
        : Closure.check(problem, fences, (ClosedSet) set);
  }
}

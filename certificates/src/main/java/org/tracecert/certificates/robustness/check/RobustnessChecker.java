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
    WellFormedProgram.check(problem.program());
    require(
        (certificate.verdict() == Verdict.NOT_ROBUST)
            == (certificate.witness() instanceof Violation),
        "verdict",
        "robust needs a closed set, and not-robust a violation");
    if (certificate.witness() instanceof Violation violation) {
      ViolationRules.check(problem, violation);
    } else {
      checkSet(problem, Set.of(), certificate.witness());
    }
    return RobustnessWording.statement(certificate);
  }

  /** Checks a closed set of either sort, for a well-formed program with these fences. */
  static void checkSet(RobustnessProblem problem, Set<Place> fences, Evidence set) {
    if (set instanceof MachineStates states) {
      MachineClosure.check(problem, fences, states.states());
    } else {
      NormalFormClosure.check(problem, fences, (ClosedSet) set);
    }
  }
}

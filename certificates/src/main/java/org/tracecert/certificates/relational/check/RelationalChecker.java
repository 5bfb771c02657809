package org.tracecert.certificates.relational.check;

import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;

/** Checks that a test has exactly the listed final states under its model. */
public final class RelationalChecker {
  private RelationalChecker() {}

  /** Returns in words what was verified, or throws what is wrong. */
  public static String check(RelationalCertificate certificate) {
    RelationalProblem problem = certificate.problem();
    ProgramShape.check(problem);
    ExecutionTally tally = new ExecutionTally(problem);
    CaseRules.check(problem, certificate.witness(), tally);
    tally.confirm(certificate.verdict());
    return RelationalWording.result(problem, certificate.verdict());
  }
}

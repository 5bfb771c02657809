package org.tracecert.questions.locks;

import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.check.ObjectiveNames;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.check.LockThreadCode;
import org.tracecert.questions.FormRules;

/**
 * Keeps malformed problems from the judges, since they state no claim. A label that does not exist,
 * for one, would be unreachable for no reason. This only refuses, and gives an encoding nothing.
 */
public final class LockProblems {
  private LockProblems() {}

  public static void requireWellFormed(LockProgram program) {
    FormRules.refuseIfRejected(() -> LockProgramRules.check(program));
  }

  public static void requireWellFormed(ReachProblem problem) {
    FormRules.refuseIfRejected(() -> LockThreadCode.askedAbout(problem));
  }

  public static void requireWellFormed(LiveProblem problem) {
    requireWellFormed(problem.program());
    FormRules.refuseIfRejected(() -> ObjectiveNames.check(problem));
  }
}

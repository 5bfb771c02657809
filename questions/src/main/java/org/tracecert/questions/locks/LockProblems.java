package org.tracecert.questions.locks;

import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.check.ObjectiveNames;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.check.LockProgramRules;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.check.LockThreadCode;

/**
 * Keeps malformed problems from the judges, since they state no claim. A label that does not exist,
 * for one, would be unreachable for no reason. This only refuses, and gives an encoding nothing.
 */
public final class LockProblems {
  private LockProblems() {}

  public static void requireWellFormed(LockProgram program) {
    refuseIfRejected(() -> LockProgramRules.check(program));
  }

  public static void requireWellFormed(ReachProblem problem) {
    refuseIfRejected(() -> LockThreadCode.askedAbout(problem));
  }

  public static void requireWellFormed(LiveProblem problem) {
    requireWellFormed(problem.program());
    refuseIfRejected(() -> ObjectiveNames.check(problem));
  }

  private static void refuseIfRejected(Runnable rules) {
    try {
      rules.run();
    } catch (Rejection rejection) {
      throw new Unstatable(rejection.reason());
    }
  }
}

package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.legacy.check.ListedClasses;

/** Sends each part of the verdict to the rules for its witness. */
final class SchedulesChecker {
  private SchedulesChecker() {}

  static String check(SchedulesCertificate certificate) {
    PvProgram program = new PvProgram(certificate.problem());
    return conditions(certificate.problem())
        + runs(certificate, program)
        + "; "
        + deadlocks(certificate, program);
  }

  private static String conditions(SchedulesProblem problem) {
    Integer rounds = problem.unroll();
    String unrolled =
        rounds == null
            ? ""
            : "with every loop unrolled to "
                + rounds
                + (rounds == 1 ? " round" : " rounds")
                + ", no more and no fewer, ";
    return unrolled
        + (problem.variables().isEmpty()
            ? ""
            : "with only P and V as actions, so that the order of assignments tells no runs apart, ");
  }

  private static String runs(SchedulesCertificate certificate, PvProgram program) {
    Runs runs = certificate.witness().runs();
    BigInteger claimed = certificate.verdict().classes();
    boolean counted = !(runs instanceof Runs.Shadows || runs instanceof Runs.Positions);
    require(
        counted == !program.loops && counted == (claimed != null),
        "answer-shape",
        "classes are counted exactly when the program has no loop");
    if (counted) {
      BigInteger proved =
          runs instanceof Runs.NormalForms automaton
              ? NormalFormRules.count(program, automaton)
              : ListedClasses.count(program, runs);
      require(
          proved.equals(claimed),
          "class-count",
          "the witness has %s classes, not %s",
          proved,
          String.valueOf(claimed));
      return "the number of classes is "
          + proved
          + (runs instanceof Runs.NormalForms
              ? ", where a class has the complete runs that swaps of adjacent actions turn into one another"
              : ": the representatives are runs, no two are equivalent, and every complete run is equivalent to one");
    }
    if (runs instanceof Runs.Shadows shadows) {
      return ShadowRules.check(certificate.problem(), program, shadows);
    }
    return PositionRules.check(program, (Runs.Positions) runs);
  }

  private static String deadlocks(SchedulesCertificate certificate, PvProgram program) {
    int[][] claimed = certificate.verdict().deadlocks();
    DeadlockProof proof = certificate.witness().deadlocks();
    boolean asked = certificate.problem().deadlocks();
    require(
        asked == (claimed != null) && asked == (proof != null),
        "deadlocks-asked",
        "deadlocks are listed and proved exactly when the problem asks for them");
    if (claimed == null || proof == null) {
      return "nothing is claimed about deadlocks";
    }
    DeadlockRules.check(program, claimed, proof);
    if (program.loops && !program.anyRounds && proof instanceof DeadlockProof.Explored) {
      return "exactly the "
          + claimed.length
          + " listed positions are reachable with no thread able to act and some thread unable to end; nothing is claimed about threads that block each other while one can go on looping";
    }
    String list =
        claimed.length == 0
            ? "no deadlock is reachable"
            : "the reachable deadlocks are exactly the " + claimed.length + " listed";
    String posting =
        program.postingLoops.isEmpty()
            ? ""
            : ", except that a thread stays in a loop that posts a signal while it can go on there";
    return program.loops ? list + ", with each loop run any number of times" + posting : list;
  }
}

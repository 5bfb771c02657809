package org.tracecert.certificates.reach.check;

import org.tracecert.certificates.Printable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachProblem;

/** What a checked certificate of {@code reach} says. */
final class ReachWording {
  private ReachWording() {}

  static String reachable(ReachProblem problem) {
    return "%s and %s can be reached together: a run of the program ends there"
        .formatted(quoted(problem.first()), quoted(problem.second()));
  }

  static String unreachable(ReachProblem problem) {
    String why =
        "both threads lock contextually, and a closed set holds the start but not this pair";
    return "%s and %s cannot be reached together: %s"
        .formatted(quoted(problem.first()), quoted(problem.second()), why);
  }

  static String listed(int pairs, LockProgram program) {
    return "exactly the listed pairs of labels can be reached together, "
        + pairs
        + " in all: a run reaches each, all threads lock contextually, and closed sets hold no"
        + " other"
        + (program.processes().isEmpty()
            ? ""
            : "; only threads are covered, and no spawned process");
  }

  private static String quoted(Location location) {
    return Printable.quoted(location.toString());
  }
}

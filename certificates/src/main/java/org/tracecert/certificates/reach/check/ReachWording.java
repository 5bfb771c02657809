package org.tracecert.certificates.reach.check;

import org.tracecert.certificates.reach.ReachProblem;

/** What a checked certificate of {@code reach} says. */
final class ReachWording {
  private ReachWording() {}

  static String reachable(ReachProblem problem) {
    return "%s and %s can be reached together: a run of the program ends there"
        .formatted(problem.first(), problem.second());
  }

  static String unreachable(ReachProblem problem) {
    String why =
        "both threads lock contextually, and a closed set holds the start but not this pair";
    return "%s and %s cannot be reached together: %s"
        .formatted(problem.first(), problem.second(), why);
  }

  static String listed(int pairs) {
    return "exactly the listed pairs of labels can be reached together, "
        + pairs
        + " in all: a run reaches each, all threads lock contextually, and closed sets hold no"
        + " other";
  }
}

package org.tracecert.certificates.live.check;

import org.tracecert.certificates.Printable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Objective.Automaton;

/** What a checked certificate of {@code live} says. */
public final class LiveWording {
  private LiveWording() {}

  static String found(LiveProblem problem, int nodes) {
    return "the program has a strongly fair run %s, by a run tree folded into %d nodes%s"
        .formatted(
            objective(problem),
            nodes,
            problem.objective() instanceof Objective.Starves
                ? "; an instance that ends counts as one that starves"
                : "");
  }

  static String none(LiveProblem problem, int positions) {
    return "the program has no strongly fair run %s, by a winning strategy on %d positions%s"
        .formatted(
            objective(problem),
            positions,
            problem.objective() instanceof Objective.Deadlock
                ? "; nothing is claimed about processes that block each other while another runs for ever"
                : "");
  }

  /** What a run with the objective does, as a relative clause. */
  public static String objective(LiveProblem problem) {
    String spawns = problem.finite() ? "with finitely many spawns " : "";
    Objective objective = problem.objective();
    if (objective instanceof Objective.Starves starves) {
      return "%sin which an instance of %s passes %s only finitely often"
          .formatted(
              spawns, Printable.quoted(starves.process()), Printable.quoted(starves.label()));
    }
    if (objective instanceof Objective.Blocked blocked) {
      String who =
          blocked.process() == null
              ? "a process"
              : "an instance of " + Printable.quoted(blocked.process());
      return spawns + "in which " + who + " waits for ever";
    }
    return objective instanceof Automaton own
        ? spawns + "that the given " + own.priorities().size() + "-state tree automaton accepts"
        : spawns + "that ends in a deadlock";
  }
}

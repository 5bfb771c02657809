package org.tracecert.certificates.live.check;

import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Objective.Automaton;

/** What a checked certificate of {@code live} says. */
public final class LiveWording {
  private LiveWording() {}

  static String found(LiveProblem problem, int nodes) {
    return "the program has a strongly fair run %s, by a run tree folded into %d nodes"
        .formatted(objective(problem), nodes);
  }

  static String none(LiveProblem problem, int positions) {
    return "the program has no strongly fair run %s, by a winning strategy on %d positions"
        .formatted(objective(problem), positions);
  }

  /** What a run with the objective does, as a relative clause. */
  public static String objective(LiveProblem problem) {
    String spawns = problem.finite() ? "with finitely many spawns " : "";
    Objective objective = problem.objective();
    if (objective instanceof Objective.Starves starves) {
      return "%sin which an instance of %s passes %s only finitely often"
          .formatted(spawns, starves.process(), starves.label());
    }
    if (objective instanceof Objective.Blocked blocked) {
      String who = blocked.process() == null ? "a process" : "an instance of " + blocked.process();
      return spawns + "in which " + who + " waits for ever";
    }
    return objective instanceof Automaton own
        ? spawns + "that the given " + own.priorities().size() + "-state tree automaton accepts"
        : spawns + "that ends in a deadlock";
  }
}

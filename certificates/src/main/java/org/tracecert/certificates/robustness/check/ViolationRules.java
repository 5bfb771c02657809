package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Step;

/** Verifies a violation: a run of the store-buffer machine, and a cycle among its events. */
final class ViolationRules {
  private ViolationRules() {}

  /**
   * Checks the violation for a well-formed program.
   *
   * @return the places that a thread leaves with a store in its buffer; no other fence stops the
   *     run
   */
  static SortedSet<Place> check(RobustnessProblem problem, Violation violation) {
    SortedSet<Place> stoppers = new TreeSet<>();
    List<Step> steps = violation.computation();
    StoreBufferMachine end =
        RunProof.replay(
            StoreBufferMachine.start(problem, Set.of()),
            steps.size(),
            (machine, now) -> {
              Step step = steps.get(now);
              WellFormedProgram.check(problem.program(), step);
              if (step instanceof Violation.Execute
                  && !machine.buffers.get(step.thread()).isEmpty()) {
                stoppers.add(new Place(step.thread(), machine.states[step.thread()]));
              }
              Optional<StepObstacle> obstacle = machine.step(now, step);
              if (obstacle.isPresent()) {
                throw obstacle.get().at(now);
              }
              return machine;
            });
    require(end.isDrained(), "drained", "the computation ends with a store in a buffer");
    checkCycle(end, violation.cycle());
    return stoppers;
  }

  private static void checkCycle(StoreBufferMachine end, List<Violation.Edge> cycle) {
    require(!cycle.isEmpty(), "cycle", "the cycle has no edge");
    for (int i = 0; i < cycle.size(); i++) {
      Violation.Order order = cycle.get(i).order();
      int from = cycle.get(i).from();
      int to = cycle.get((i + 1) % cycle.size()).from();
      for (int step : List.of(from, to)) {
        require(end.events.containsKey(step), "event", "step %s is no load or store", step);
      }
      boolean holds = end.hasEdge(order, from, to);
      require(holds, "edge", "there is no %s edge from step %s to step %s", order, from, to);
    }
  }
}

package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.engines.Budget;

/** Every choice of one route per thread, with the last thread's changing fastest. */
final class RouteCombinations {

  private RouteCombinations() {}

  static List<NumberedAccesses> of(LitmusProblem problem, Budget budget) {
    List<NumberedAccesses> all = new ArrayList<>();
    forEach(problem, budget, all::add);
    return all;
  }

  static void forEach(LitmusProblem problem, Budget budget, Consumer<NumberedAccesses> visitor) {
    List<List<Route>> routes = new ArrayList<>();
    RouteForks forks = new RouteForks(budget);
    for (Processor thread : problem.threads()) {
      routes.add(forks.routes(problem, thread));
    }
    int[] digits = new int[routes.size()];
    int t;
    do {
      budget.visit();
      Route[] chosen = new Route[digits.length];
      for (t = 0; t < digits.length; t++) {
        chosen[t] = routes.get(t).get(digits[t]);
      }
      visitor.accept(new NumberedAccesses(problem, chosen));
      for (t = digits.length - 1; t >= 0 && ++digits[t] == routes.get(t).size(); t--) {
        digits[t] = 0;
      }
    } while (t >= 0);
  }
}

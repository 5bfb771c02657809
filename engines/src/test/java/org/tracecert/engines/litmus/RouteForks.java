package org.tracecert.engines.litmus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/** Lists a thread's routes, in the order that certificates follow, by replaying its choices. */
final class RouteForks {

  private static final int MAX_WORK = 5_000_000;

  private final Budget budget;
  private final IntArrayList taken = new IntArrayList();
  private final IntArrayList options = new IntArrayList();
  private int depth;
  private int work;

  RouteForks(Budget budget) {
    this.budget = budget;
  }

  List<Route> routes(LitmusProblem problem, Processor thread) {
    List<Route> routes = new ArrayList<>();
    do {
      routes.add(new RouteBuilder(problem, thread, this).build());
    } while (backtrack());
    return routes;
  }

  /** Which of {@code count} ways the current route takes at its next fork. */
  int fork(int count) {
    if (depth == taken.size()) {
      taken.add(0);
      options.add(count);
    }
    return taken.getInt(depth++);
  }

  void work(int amount) {
    budget.tick();
    work += amount;
    if (work > MAX_WORK) {
      throw new LimitReached("the paths of the threads pass the limit of " + MAX_WORK + " steps");
    }
  }

  private boolean backtrack() {
    depth = 0;
    while (!taken.isEmpty() && taken.topInt() + 1 == options.topInt()) {
      taken.popInt();
      options.popInt();
    }
    if (!taken.isEmpty()) {
      taken.push(taken.popInt() + 1);
    }
    return !taken.isEmpty();
  }
}

package org.tracecert.engines.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;

/**
 * The states in which a call can return, whatever becomes of the processes that it spawns. They are
 * all that the game needs of the stack, since a new process starts with an empty one.
 */
final class ReturnSummaries {
  /** A procedure with the state in which it is entered. Equal only to itself. */
  static final class Summary {
    final RoutinePoint entry;
    final ProductState state;
    final Set<ProductState> exits = new LinkedHashSet<>();
    private final Set<Caller> callers = new LinkedHashSet<>();

    private Summary(RoutinePoint entry, ProductState state) {
      this.entry = entry;
      this.state = state;
    }
  }

  private record Entry(RoutinePoint point, ProductState state) {}

  private record Caller(Summary summary, RoutinePoint target) {}

  private record Fact(Summary summary, RoutinePoint point, ProductState state) {}

  private final TreeAutomaton automaton;
  private final Budget budget;
  private final Map<Entry, Summary> summaries = new HashMap<>();
  private final Set<Fact> facts = new HashSet<>();
  private final Deque<Fact> open = new ArrayDeque<>();

  ReturnSummaries(TreeAutomaton automaton, Budget budget) {
    this.automaton = automaton;
    this.budget = budget;
  }

  /** The complete summary. */
  Summary of(RoutinePoint entry, ProductState state) {
    Summary summary = begin(entry, state);
    while (!open.isEmpty()) {
      expand(open.remove());
    }
    return summary;
  }

  private Summary begin(RoutinePoint entry, ProductState state) {
    Summary summary =
        summaries.computeIfAbsent(new Entry(entry, state), unused -> new Summary(entry, state));
    add(summary, entry, state);
    return summary;
  }

  private void add(Summary summary, RoutinePoint point, @Nullable ProductState state) {
    if (state != null) {
      Fact fact = new Fact(summary, point, state);
      if (facts.add(fact)) {
        budget.visit();
        open.add(fact);
      }
    }
  }

  private void expand(Fact fact) {
    Summary summary = fact.summary();
    if (fact.point().isEnd()) {
      summary.exits.add(fact.state());
      summary.callers.forEach(caller -> resume(caller, fact.state()));
    }
    for (RoutineStep step : fact.point().steps) {
      automaton.successors(
          fact.point(), fact.state(), step, (next, child) -> follow(summary, step, next));
    }
  }

  private void follow(Summary summary, RoutineStep step, ProductState next) {
    if (step instanceof RoutineStep.Call call) {
      Summary callee = begin(call.entry(), next);
      Caller caller = new Caller(summary, call.target());
      if (callee.callers.add(caller)) {
        callee.exits.forEach(exit -> resume(caller, exit));
      }
    } else {
      add(summary, step.target(), next);
    }
  }

  private void resume(Caller caller, ProductState exit) {
    add(caller.summary(), caller.target(), exit.at(caller.target()));
  }
}

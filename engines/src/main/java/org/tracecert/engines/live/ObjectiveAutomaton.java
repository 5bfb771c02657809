package org.tracecert.engines.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.Rule.Guard;
import org.tracecert.certificates.live.Rule.Test;

/** The objective as a parity tree automaton. */
final class ObjectiveAutomaton {
  /** The instance that the objective is about lies in this subtree. */
  private static final int SEEK = 0;

  /** Any subtree will do, or for a deadlock any finite one. */
  private static final int REST = 1;

  /** This instance does not pass the label again. */
  private static final int STARVED = 2;

  private final List<Integer> priorities;
  private final Map<Integer, List<Rule>> rules = new HashMap<>();
  private final int spawnPriority;
  private final boolean acceptsInfinitePaths;

  ObjectiveAutomaton(LiveProblem problem) {
    Objective objective = problem.objective();
    if (objective instanceof Objective.Automaton own) {
      priorities = own.priorities();
      own.rules().forEach(this::add);
    } else if (objective instanceof Objective.Starves starves) {
      priorities = List.of(1, 0, 0);
      seek(List.of(new Guard(Test.IN, starves.process())));
      starve(starves);
    } else if (objective instanceof Objective.Blocked blocked) {
      priorities = List.of(1, 0);
      String process = blocked.process();
      seek(process == null ? List.of() : List.of(new Guard(Test.IN, process)));
    } else {
      priorities = List.of(1, 1);
      seek(List.of());
    }
    // By König's lemma, a tree with infinitely many spawns has infinitely many on one path.
    spawnPriority = problem.finite() ? Collections.max(priorities) | 1 : 0;
    acceptsInfinitePaths = priorities.stream().anyMatch(priority -> priority % 2 == 0);
  }

  private void seek(List<Guard> waiter) {
    add(SEEK, Event.WAIT, waiter);
    add(SEEK, Event.STEP, List.of(), SEEK);
    add(SEEK, Event.SPAWN, List.of(), REST, SEEK);
    add(SEEK, Event.SPAWN, List.of(), SEEK, REST);
    goOn(REST, List.of());
  }

  private void starve(Objective.Starves starves) {
    List<Guard> instance = List.of(new Guard(Test.IN, starves.process()));
    add(SEEK, Event.END, instance);
    add(SEEK, Event.STEP, instance, STARVED);
    add(SEEK, Event.SPAWN, instance, STARVED, REST);
    goOn(STARVED, List.of(new Guard(Test.NOT_AT, starves.label())));
  }

  private void goOn(int state, List<Guard> guards) {
    add(state, Event.WAIT, List.of());
    add(state, Event.END, List.of());
    add(state, Event.STEP, guards, state);
    add(state, Event.SPAWN, guards, state, REST);
  }

  private void add(int from, Event event, List<Guard> guards, Integer... to) {
    add(new Rule(from, event, null, guards, List.of(to)));
  }

  private void add(Rule rule) {
    rules.computeIfAbsent(rule.from(), unused -> new ArrayList<>()).add(rule);
  }

  /** The states that the children of a node with this letter can get. */
  List<List<Integer>> transitions(int state, TreeLetter letter) {
    List<List<Integer>> transitions = new ArrayList<>();
    for (Rule rule : rules.getOrDefault(state, List.of())) {
      if (letter.matches(rule)) {
        transitions.add(rule.to());
      }
    }
    return transitions;
  }

  /** The priority of entering the state, by a spawn or otherwise. */
  int priority(int state, boolean spawn) {
    return Math.max(priorities.get(state), spawn ? spawnPriority : 0);
  }

  int greatestPriority() {
    return Math.max(Collections.max(priorities), spawnPriority);
  }

  boolean acceptsInfinitePaths() {
    return acceptsInfinitePaths;
  }
}

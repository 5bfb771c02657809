package org.tracecert.smt.live;

import static org.tracecert.certificates.live.Rule.Event.END;
import static org.tracecert.certificates.live.Rule.Event.SPAWN;
import static org.tracecert.certificates.live.Rule.Event.STEP;
import static org.tracecert.certificates.live.Rule.Event.WAIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Objective.Automaton;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.Rule.Guard;
import org.tracecert.certificates.live.Rule.Test;
import org.tracecert.certificates.locks.LockProgram;

/** Each objective as a parity tree automaton, stated apart from the engine and the checker. */
final class ObjectiveRules {
  /** The subtree holds the process that the objective is about. */
  private static final int SEEK = 0;

  /** Any subtree, or for a deadlock any finite one. */
  private static final int REST = 1;

  /** The process does not pass the label again. */
  private static final int STARVED = 2;

  private static final List<Guard> ANY = List.of();

  private ObjectiveRules() {}

  static Automaton automaton(LiveProblem problem) {
    Objective objective = problem.objective();
    if (objective instanceof Automaton own) {
      Unstatable.unless(isAutomaton(own), "the objective is no parity tree automaton");
      return own;
    }
    if (objective instanceof Objective.Starves starves) {
      List<Guard> instance = instanceOf(starves.process(), problem.program());
      List<Guard> elsewhere = List.of(new Guard(Test.NOT_AT, starves.label()));
      List<Rule> rules = new ArrayList<>(waits(instance));
      rules.addAll(
          List.of(
              rule(SEEK, END, instance),
              rule(SEEK, STEP, instance, STARVED),
              rule(SEEK, SPAWN, instance, STARVED, REST),
              rule(STARVED, STEP, elsewhere, STARVED),
              rule(STARVED, SPAWN, elsewhere, STARVED, REST),
              rule(STARVED, WAIT, ANY),
              rule(STARVED, END, ANY)));
      return new Automaton(List.of(1, 0, 0), rules);
    }
    if (objective instanceof Objective.Blocked blocked) {
      String process = blocked.process();
      List<Guard> who = process == null ? ANY : instanceOf(process, problem.program());
      return new Automaton(List.of(1, 0), waits(who));
    }
    return new Automaton(List.of(1, 1), waits(ANY));
  }

  /** Somewhere in the tree, a process that meets the guards waits for ever. */
  private static List<Rule> waits(List<Guard> who) {
    return List.of(
        rule(REST, STEP, ANY, REST),
        rule(REST, SPAWN, ANY, REST, REST),
        rule(REST, WAIT, ANY),
        rule(REST, END, ANY),
        rule(SEEK, WAIT, who),
        rule(SEEK, STEP, ANY, SEEK),
        rule(SEEK, SPAWN, ANY, SEEK, REST),
        rule(SEEK, SPAWN, ANY, REST, SEEK));
  }

  private static Rule rule(int from, Event event, List<Guard> guards, Integer... to) {
    return new Rule(from, event, null, guards, List.of(to));
  }

  private static List<Guard> instanceOf(String process, LockProgram program) {
    Unstatable.unless(
        Stream.concat(program.threads().stream(), program.processes().stream())
            .anyMatch(definition -> definition.name().equals(process)),
        "the objective names no process of the program");
    return List.of(new Guard(Test.IN, process));
  }

  private static boolean isAutomaton(Automaton automaton) {
    int states = automaton.priorities().size();
    return states > 0
        && allBelow(automaton.priorities(), Automaton.MAX_PRIORITY + 1)
        && automaton.rules().stream()
            .allMatch(
                rule ->
                    rule.to().size() == children(rule.event())
                        && allBelow(List.of(rule.from()), states)
                        && allBelow(rule.to(), states));
  }

  private static int children(Event event) {
    return switch (event) {
      case WAIT, END -> 0;
      case SPAWN -> 2;
      default -> 1;
    };
  }

  private static boolean allBelow(List<Integer> numbers, int bound) {
    return numbers.stream().allMatch(number -> number >= 0 && number < bound);
  }
}

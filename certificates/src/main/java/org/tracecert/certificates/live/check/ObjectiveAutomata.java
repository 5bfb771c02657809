package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.live.Rule.Event.END;
import static org.tracecert.certificates.live.Rule.Event.SPAWN;
import static org.tracecert.certificates.live.Rule.Event.STEP;
import static org.tracecert.certificates.live.Rule.Event.WAIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Objective.Automaton;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.Rule.Guard;
import org.tracecert.certificates.live.Rule.Test;

/** Each objective as a parity tree automaton. */
final class ObjectiveAutomata {
  /** The instance in question is in this subtree. Its priority is odd, so the search must end. */
  private static final int SEEK = 0;

  /** Any subtree, or with an odd priority any finite one. */
  private static final int REST = 1;

  /** The instance never passes the label again. */
  private static final int STARVED = 2;

  private static final List<Guard> ALWAYS = List.of();

  private ObjectiveAutomata() {}

  /** The automaton of a problem's objective, which has to be well-formed. */
  static Automaton automaton(LiveProblem problem) {
    Objective objective = problem.objective();
    ObjectiveNames.check(problem);
    if (objective instanceof Automaton own) {
      validate(own);
      return own;
    }
    if (objective instanceof Objective.Starves starves) {
      List<Guard> instance = in(starves.process());
      List<Rule> rules = seek(instance);
      rules.add(rule(SEEK, END, instance));
      rules.add(rule(SEEK, STEP, instance, STARVED));
      rules.add(rule(SEEK, SPAWN, instance, STARVED, REST));
      rules.addAll(always(STARVED, List.of(new Guard(Test.NOT_AT, starves.label()))));
      return new Automaton(List.of(1, 0, 0), rules);
    }
    if (objective instanceof Objective.Blocked blocked) {
      String process = blocked.process();
      return new Automaton(List.of(1, 0), seek(process == null ? ALWAYS : in(process)));
    }
    return new Automaton(List.of(1, 1), seek(ALWAYS));
  }

  private static List<Rule> seek(List<Guard> waiter) {
    List<Rule> rules = new ArrayList<>(always(REST, ALWAYS));
    rules.add(rule(SEEK, WAIT, waiter));
    rules.add(rule(SEEK, STEP, ALWAYS, SEEK));
    rules.add(rule(SEEK, SPAWN, ALWAYS, SEEK, REST));
    rules.add(rule(SEEK, SPAWN, ALWAYS, REST, SEEK));
    return rules;
  }

  /** From here on, each action of this process meets the guards. */
  private static List<Rule> always(int state, List<Guard> guards) {
    return List.of(
        rule(state, STEP, guards, state),
        rule(state, SPAWN, guards, state, REST),
        rule(state, WAIT, ALWAYS),
        rule(state, END, ALWAYS));
  }

  private static Rule rule(int from, Event event, List<Guard> guards, Integer... to) {
    return new Rule(from, event, null, guards, List.of(to));
  }

  private static List<Guard> in(String process) {
    return List.of(new Guard(Test.IN, process));
  }

  private static void validate(Automaton automaton) {
    int states = automaton.priorities().size();
    require(states > 0, "objective", "the automaton has no state");
    for (int priority : automaton.priorities()) {
      boolean allowed = priority >= 0 && priority <= Automaton.MAX_PRIORITY;
      require(allowed, "objective", "the priority %d is out of range", priority);
    }
    for (Rule rule : automaton.rules()) {
      boolean leaf = rule.event() == WAIT || rule.event() == END;
      int children = rule.event() == SPAWN ? 2 : leaf ? 0 : 1;
      require(rule.to().size() == children, "objective", "a rule needs %d targets", children);
      require(
          Stream.concat(Stream.of(rule.from()), rule.to().stream())
              .allMatch(state -> state >= 0 && state < states),
          "objective",
          "a rule names a state that does not exist");
    }
  }
}

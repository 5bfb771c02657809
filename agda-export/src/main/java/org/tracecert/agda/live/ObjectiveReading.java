package org.tracecert.agda.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.live.LockWorlds.Member;
import org.tracecert.agda.live.LockWorlds.World;
import org.tracecert.agda.locks.CodePoints.Transition;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.locks.LockStatement;

/** What an objective asks of single processes and turns, as in {@code Live.agda}. */
record ObjectiveReading(LockWorlds worlds, Objective objective) {
  private static final List<Event> STEPS = List.of(Event.ACQ, Event.REL, Event.SKIP, Event.CALL);

  /** The states that may follow an option, once for each rule that allows them. */
  List<List<Integer>> nextStates(Member member, Transition option) {
    if (!(objective instanceof Objective.Automaton)) {
      return List.of(List.of());
    }
    LockStatement action = option.action();
    if (action instanceof LockStatement.Acq acq) {
      return targets(member, Event.ACQ, acq.lock(), option.labels());
    } else if (action instanceof LockStatement.Rel rel) {
      return targets(member, Event.REL, rel.lock(), option.labels());
    } else if (action instanceof LockStatement.Call call) {
      return targets(member, Event.CALL, call.proc(), option.labels());
    } else if (action instanceof LockStatement.Spawn spawn) {
      return targets(member, Event.SPAWN, spawn.process(), option.labels());
    }
    return targets(member, Event.SKIP, null, option.labels());
  }

  /** Whether the automaton has a rule for a leaf at which the process stops. */
  boolean mayStop(Member member) {
    List<Transition> options = worlds.options(member);
    List<String> labels = options.stream().flatMap(option -> option.labels().stream()).toList();
    return !targets(member, options.isEmpty() ? Event.END : Event.WAIT, null, labels).isEmpty();
  }

  /** Whether nobody can move in a world, and it meets the objective. */
  boolean isFairEnd(World world) {
    List<Member> members = world.members();
    if (members.stream().anyMatch(member -> worlds.canMove(world, member))) {
      return false;
    } else if (objective instanceof Objective.Deadlock) {
      return members.stream().anyMatch(member -> !worlds.options(member).isEmpty());
    }
    return objective instanceof Objective.Automaton
        ? members.stream().allMatch(this::mayStop)
        : members.stream().anyMatch(member -> suffers(member, null));
  }

  List<Rule> rules() {
    return objective instanceof Objective.Automaton automaton ? automaton.rules() : List.of();
  }

  int priority(Member member) {
    return objective instanceof Objective.Automaton automaton
        ? automaton.priorities().get(member.state())
        : 0;
  }

  /**
   * Whether a turn is one of those in which a process waits for ever or starves.
   *
   * @param taken the option that this process takes, or null if another one moves
   */
  boolean suffers(Member victim, @Nullable Transition taken) {
    String kind = worlds.kind(victim);
    if (objective instanceof Objective.Blocked blocked) {
      return taken == null
          && (blocked.process() == null || kind.equals(blocked.process()))
          && !worlds.options(victim).isEmpty();
    }
    return objective instanceof Objective.Starves starves
        && kind.equals(starves.process())
        && (taken == null || !taken.labels().contains(starves.label()));
  }

  private List<List<Integer>> targets(
      Member member, Event event, @Nullable String operand, List<String> labels) {
    return rules().stream()
        .filter(rule -> rule.from() == member.state())
        .filter(
            rule -> rule.event() == event || (rule.event() == Event.STEP && STEPS.contains(event)))
        .filter(rule -> rule.name() == null || rule.name().equals(operand))
        .filter(rule -> rule.guards().stream().allMatch(guard -> holds(guard, member, labels)))
        .map(Rule::to)
        .toList();
  }

  private boolean holds(Rule.Guard guard, Member member, List<String> labels) {
    return switch (guard.test()) {
      case IN -> guard.name().equals(worlds.kind(member));
      case NOT_IN -> !guard.name().equals(worlds.kind(member));
      case AT -> labels.contains(guard.name());
      case NOT_AT -> !labels.contains(guard.name());
    };
  }
}

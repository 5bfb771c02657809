package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Runs;

/**
 * The automaton of normal forms. A state is a position and a set of sleeping bursts, and stands for
 * the classes from that position that cannot begin with a sleeping burst. Its transitions share
 * these classes out by the first listed burst that they can begin with.
 */
final class NormalFormRules {
  private record State(Position position, BitSet asleep) {}

  private final PvProgram program;
  private final Bursts bursts;
  private final Runs.NormalForms automaton;
  private final @Nullable State[] states;

  private NormalFormRules(PvProgram program, Runs.NormalForms automaton) {
    this.program = program;
    this.automaton = automaton;
    bursts = new Bursts(program);
    states = new State[automaton.transitions().length];
  }

  static BigInteger count(PvProgram program, Runs.NormalForms automaton) {
    int size = automaton.transitions().length;
    require(
        size > 0 && automaton.idle().length == size && automaton.squares().length == size,
        "form-size",
        "each state needs its transitions, idle threads and squares");
    NormalFormRules rules = new NormalFormRules(program, automaton);
    rules.states[0] = new State(Position.start(program), new BitSet());
    BitSet accepting = new BitSet();
    for (int number = 0; number < size; number++) {
      State state = rules.states[number];
      if (state == null) {
        throw reject("form-reached", "no earlier state leads to state %s", number);
      }
      rules.transitions(number, state);
      accepting.set(number, state.position().mayEnd());
    }
    return new ClassTally(automaton, rules.bursts, accepting).classes();
  }

  private void transitions(int number, State state) {
    int[] row = automaton.transitions()[number];
    require(row.length % 2 == 0, "form-size", "state %s has half a transition", number);
    BitSet open = enabledOfMovers(state.position(), movers(number));
    open.andNot(state.asleep());
    BitSet asleep = (BitSet) state.asleep().clone();
    List<Integer> unsteady = new ArrayList<>();
    for (int i = 0; i < row.length; i += 2) {
      int burst = row[i];
      require(open.get(burst), "form-burst", "burst %s is not open in state %s", burst, number);
      open.clear(burst);
      leadsTo(after(new State(state.position(), asleep), burst), row[i + 1]);
      if (bursts.isSteady(burst)) {
        require(unsteady.isEmpty(), "form-order", "steady bursts come first in state %s", number);
        asleep.set(burst);
      } else {
        unsteady.add(burst);
      }
    }
    require(open.isEmpty(), "form-missing", "state %s leaves out a burst", number);
    squares(number, new State(state.position(), asleep), unsteady);
  }

  /** The threads of a state's transitions, and its idle ones. */
  private BitSet movers(int number) {
    BitSet movers = new BitSet();
    int[] row = automaton.transitions()[number];
    for (int i = 0; i < row.length; i += 2) {
      require(row[i] >= 0 && row[i] < program.actions.size(), "form-range", "no such burst");
      movers.set(program.actions.get(row[i]).thread());
    }
    for (int thread : automaton.idle()[number]) {
      require(thread >= 0 && thread < program.threads, "form-range", "no such thread");
      movers.set(thread);
    }
    return movers;
  }

  /** Every run that is complete and not empty can begin with one of the bursts returned. */
  private BitSet enabledOfMovers(Position position, BitSet movers) {
    BitSet others = new BitSet();
    BitSet offered = new BitSet();
    boolean mustMove = false;
    for (int thread = 0; thread < program.threads; thread++) {
      PvProgram.Point point = position.points[thread];
      if (movers.get(thread)) {
        mustMove |= !point.mayEnd();
        for (int burst : point.next()) {
          offered.set(burst);
        }
      } else {
        others.or(bursts.future(point));
      }
    }
    require(mustMove || others.isEmpty(), "form-movers", "no mover has to act at %s", position);
    BitSet enabled = new BitSet();
    for (int burst = offered.nextSetBit(0); burst >= 0; burst = offered.nextSetBit(burst + 1)) {
      require(
          others.isEmpty() || bursts.undisturbed(burst, position, others),
          "form-persistent",
          "at %s, another thread can disturb the movers",
          position);
      enabled.set(burst, bursts.enabled(burst, position));
    }
    return enabled;
  }

  /** A burst wakes those that it conflicts with. */
  private State after(State state, int burst) {
    BitSet asleep = (BitSet) state.asleep().clone();
    asleep.andNot(bursts.conflicts(burst));
    return new State(bursts.after(burst, state.position()), asleep);
  }

  private void leadsTo(State expected, int target) {
    require(target >= 0 && target < states.length, "form-range", "no such state");
    if (states[target] == null) {
      states[target] = expected;
    }
    require(expected.equals(states[target]), "form-target", "state %s is not the target", target);
  }

  /** Each two unsteady bursts that commute are listed, with the state after both. */
  private void squares(int number, State state, List<Integer> unsteady) {
    int[] listed = automaton.squares()[number];
    int at = 0;
    for (int i = 0; i < unsteady.size(); i++) {
      int one = unsteady.get(i);
      for (int other : unsteady.subList(i + 1, unsteady.size())) {
        if (bursts.commute(one, other, state.position())) {
          require(
              at + 2 < listed.length && listed[at] == one && listed[at + 1] == other,
              "form-square",
              "state %s leaves out a square",
              number);
          leadsTo(after(after(state, one), other), listed[at + 2]);
          at += 3;
        }
      }
    }
    require(at == listed.length, "form-square", "state %s has a square too many", number);
  }
}

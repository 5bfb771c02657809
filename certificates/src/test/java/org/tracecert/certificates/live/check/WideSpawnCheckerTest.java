package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.locks.LockText.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.GamePosition;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.State;
import org.tracecert.certificates.locks.LockText;
import org.tracecert.tests.support.Certificates;

/** Small certificates about a spawn that has too many colourings to go through. */
class WideSpawnCheckerTest {
  private static final int LOCKS = 16;
  private static final String PROGRAM =
      """
      lock %s
      process main { spawn keeper; either { %s } }
      process keeper { %s }
      """
          .formatted(
              joined(LOCKS, "x%d", ", "),
              joined(LOCKS, "acq x%d", " } or { "),
              joined(LOCKS, "acq x%d", "; "));

  private static final List<Routine> ROUTINES =
      List.of(new Routine("main", null, List.of()), new Routine("keeper", null, List.of()));

  @Test
  void aRunTreeIsCheckedByTheOrderThatItStates() {
    Certificates.assertValid(runTree(from(0)));
  }

  @Test
  void theParentCannotStateAnotherOrderThanTheChild() {
    List<Integer> turned = from(1);
    turned.add(0);
    Certificates.assertRejected("move", runTree(turned));
  }

  @Test
  void aDutyThatNobodyCanMeetEndsTheGuessing() {
    List<Integer> unused = List.of(LOCKS);
    List<State> states = List.of(state(0, 0, List.of(), List.of()), state(1, 0, unused, unused));
    List<GamePosition> positions =
        IntStream.range(0, 2)
            .mapToObj(state -> new GamePosition(0, 0, state, new Goal.Stay(), List.of(0)))
            .toList();
    Certificates.assertValid(
        new LiveCertificate(
            finiteFrom(1),
            LiveVerdict.NONE,
            new LiveWitness.Strategy(ROUTINES, states, List.of(), positions)));
  }

  /** The keeper takes all locks, while main waits and expects them to be kept in this order. */
  private static LiveCertificate runTree(List<Integer> order) {
    List<State> states =
        new ArrayList<>(List.of(state(0, 0, List.of(), List.of()), state(0, 1, order, List.of())));
    List<Node> nodes =
        new ArrayList<>(List.of(node(0, 0, 0, List.of(1, 2)), node(0, 1, 1, List.of())));
    for (int point = 0; point <= LOCKS; point++) {
      states.add(state(0, 1, from(point), from(point)));
      nodes.add(node(1, point, point + 2, point < LOCKS ? List.of(point + 3) : List.of()));
    }
    return new LiveCertificate(
        finiteFrom(0), LiveVerdict.FOUND, new LiveWitness.RunTree(ROUTINES, states, nodes));
  }

  /** The automaton's last state accepts each finite tree, and any earlier state has no rule. */
  private static LiveProblem finiteFrom(int last) {
    List<Rule> rules =
        List.of(
            new Rule(last, Rule.Event.STEP, null, List.of(), List.of(last)),
            new Rule(last, Rule.Event.SPAWN, null, List.of(), List.of(last, last)),
            new Rule(last, Rule.Event.WAIT, null, List.of(), List.of()),
            new Rule(last, Rule.Event.END, null, List.of(), List.of()));
    Objective finite = new Objective.Automaton(Collections.nCopies(last + 1, 1), rules);
    return new LiveProblem(LockText.program(PROGRAM), finite, false);
  }

  private static Node node(int routine, int point, int state, List<Integer> children) {
    int rank = LOCKS + 2 - state;
    return new Node(
        new GamePosition(routine, point, state, new Goal.Stay(), List.of(rank, rank)),
        children.isEmpty() ? Node.LEAF : 0,
        children);
  }

  private static State state(int objective, int best, List<Integer> pending, List<Integer> owed) {
    return new State(
        objective, best, new Colours(List.of(), List.of(), pending, owed, List.of(), 0, false));
  }

  private static List<Integer> from(int first) {
    return new ArrayList<>(IntStream.range(first, LOCKS).boxed().toList());
  }
}

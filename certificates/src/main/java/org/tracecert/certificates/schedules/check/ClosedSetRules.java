package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/**
 * Following a persistent set of actions from every position meets every deadlock. If a mover cannot
 * halt, every run to a deadlock has an action of the movers, which may go first. Otherwise all
 * enabled actions are followed.
 */
final class ClosedSetRules {
  private final PvProgram program;
  private final Set<Position> positions = new LinkedHashSet<>();

  /** For each thread and the number of a point, the P and V actions that it may still do. */
  private final List<Map<Integer, BitSet>> futures = new ArrayList<>();

  private ClosedSetRules(PvProgram program, int[][] listed) {
    this.program = program;
    for (int[] numbers : listed) {
      require(
          positions.add(Position.of(program, numbers)),
          "closed-twice",
          "a position is listed twice");
    }
    require(positions.contains(Position.start(program)), "closed-start", "the start is missing");
    program.points.forEach(points -> futures.add(futures(points.values())));
  }

  static void check(PvProgram program, DeadlockProof.Explored proof, Set<Position> deadlocks) {
    require(
        proof.movers().length == proof.positions().length,
        "movers-length",
        "each position needs its movers");
    ClosedSetRules rules = new ClosedSetRules(program, proof.positions());
    int index = 0;
    for (Position position : rules.positions) {
      BitSet movers = rules.movers(proof.movers()[index++]);
      rules.follow(position, movers);
      if (movers.stream().allMatch(position::mayHalt)) {
        require(
            Arrays.stream(position.enabled())
                .allMatch(action -> movers.get(program.actions.get(action).thread())),
            "movers-enabled",
            "no mover has to act at %s, but another thread can",
            position);
        require(
            !position.isDeadlock() || deadlocks.contains(position),
            "deadlock-missing",
            "the deadlock %s is not listed",
            position);
      }
    }
  }

  private BitSet movers(int[] threads) {
    BitSet movers = new BitSet();
    for (int thread : threads) {
      require(
          thread >= 0 && thread < program.threads && !movers.get(thread),
          "movers-range",
          "mover %s is repeated or no thread",
          thread);
      movers.set(thread);
    }
    return movers;
  }

  private void follow(Position position, BitSet movers) {

    for (int thread = movers.nextSetBit(0); thread >= 0; thread = movers.nextSetBit(thread + 1)) {
      for (int next : position.points[thread].next()) {
        Action action = program.actions.get(next);
        boolean enabled = position.enables(next);
        if (action.takes()) {
          undisturbed(position, movers, action.resource(), enabled);
        }
        require(
            !enabled || positions.contains(position.afterStep(next)),
            "closed-step",
            "action %s leads out of the set from %s",
            next,
            position);
      }
    }
  }

  /** No other thread can take a resource that a mover can have, or free one that it waits for. */
  private void undisturbed(Position position, BitSet movers, int resource, boolean enabled) {
    for (int other = movers.nextClearBit(0);
        other < program.threads;
        other = movers.nextClearBit(other + 1)) {
      Point point = position.points[other];
      boolean disturbs =
          (enabled || program.isSignal(resource))
              ? future(futures.get(other), point).get(use(resource, enabled))
              : point.held()[resource] > 0;
      if (disturbs) {
        throw reject(
            "movers-persistent", "at %s, thread %s can disturb the movers", position, other);
      }
    }
  }

  /** The least solution. Most actions lead to later points, so the last point goes first. */
  private Map<Integer, BitSet> futures(Collection<Point> points) {
    List<Point> backwards = new ArrayList<>(points);
    Collections.reverse(backwards);
    Map<Integer, BitSet> taken = new HashMap<>();
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Point point : backwards) {
        stopIfInterrupted();
        BitSet own = future(taken, point);
        int before = own.cardinality();
        for (int next : point.next()) {
          own.or(future(taken, program.after(point, next)));
          own.set(use(program.actions.get(next).resource(), program.actions.get(next).takes()));
        }
        grew |= own.cardinality() != before;
      }
    }
    return taken;
  }

  /** A number for each P or V of a resource. */
  private static int use(int resource, boolean takes) {
    return 2 * resource + (takes ? 1 : 0);
  }

  private static BitSet future(Map<Integer, BitSet> taken, Point point) {
    return taken.computeIfAbsent(point.number(), unused -> new BitSet());
  }
}

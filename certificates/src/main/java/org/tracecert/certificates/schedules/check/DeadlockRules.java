package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.check.Program.Action;
import org.tracecert.certificates.schedules.check.Program.Point;

/** The listed deadlocks are reachable, and no other is. */
final class DeadlockRules {
  private final Program program;

  /** For each thread and point, the resources that the thread may still take. */
  private final List<Map<Integer, BitSet>> futures = new ArrayList<>();

  private DeadlockRules(Program program) {
    this.program = program;
    program.points.forEach(unused -> futures.add(new HashMap<>()));
  }

  static void check(Program program, int[][] claimed, DeadlockProof proof) {
    DeadlockRules rules = new DeadlockRules(program);
    if (proof instanceof DeadlockProof.Explored explored) {
      rules.closed(explored, rules.reached(claimed, explored.runs()));
    } else {
      require(claimed.length == 0, "ranks-none", "ranks prove that there is no deadlock");
      rules.ranked(((DeadlockProof.Ranked) proof).ranks());
    }
  }

  /** In a deadlock, a holder of the highest resource waited for would wait for a higher one. */
  private void ranked(int[] ranks) {
    require(
        ranks.length == program.capacity.length, "ranks-length", "each resource needs one rank");
    for (Map<Integer, Point> points : program.points) {
      for (Point point : points.values()) {
        int[] held = IntStream.range(0, ranks.length).filter(r -> point.held()[r] > 0).toArray();
        require(
            !point.mayEnd() || held.length == 0,
            "ranks-end",
            "a thread may end holding a resource");
        long highest = Arrays.stream(held).mapToLong(r -> ranks[r]).max().orElse(Long.MIN_VALUE);
        for (int next : point.next()) {
          Action action = program.actions.get(next);
          require(
              action.units() < 0 || highest < ranks[action.resource()],
              "ranks-order",
              "action %s takes a resource out of order",
              next);
        }
      }
    }
  }

  private Set<Position> reached(int[][] claimed, int[][] runs) {
    require(runs.length == claimed.length, "deadlock-runs", "each deadlock needs one run");
    Set<Position> deadlocks = new HashSet<>();
    for (int i = 0; i < runs.length; i++) {
      Position position = Position.start(program);
      for (int action : runs[i]) {
        require(
            Arrays.stream(position.points).anyMatch(point -> Program.offers(point, action))
                && position.enables(action),
            "deadlock-step",
            "action %s cannot happen at %s",
            action,
            position);
        position = position.after(action);
      }
      require(
          position.equals(Position.of(program, claimed[i])),
          "deadlock-reached",
          "run %s ends at %s",
          i,
          position);
      require(position.isDeadlock(), "deadlock-stuck", "%s is no deadlock", position);
      require(deadlocks.add(position), "deadlock-twice", "%s is listed twice", position);
    }
    return deadlocks;
  }

  /** Following a persistent set of actions from every position meets every deadlock. */
  private void closed(DeadlockProof.Explored proof, Set<Position> deadlocks) {
    require(
        proof.movers().length == proof.positions().length,
        "movers-length",
        "each position needs its movers");
    List<Position> positions =
        Arrays.stream(proof.positions()).map(numbers -> Position.of(program, numbers)).toList();
    Set<Position> known = new HashSet<>(positions);
    require(known.contains(Position.start(program)), "closed-start", "the start is missing");
    for (int i = 0; i < positions.size(); i++) {
      Position position = positions.get(i);
      BitSet movers = new BitSet();
      for (int thread : proof.movers()[i]) {
        require(
            thread >= 0 && thread < program.threads && !movers.get(thread),
            "movers-range",
            "mover %s is repeated or no thread",
            thread);
        movers.set(thread);
      }
      if (!follow(position, movers, known)) {
        require(
            position.enabled().length == 0,
            "movers-enabled",
            "no mover can act at %s, but another thread can",
            position);
        require(
            !position.isDeadlock() || deadlocks.contains(position),
            "deadlock-missing",
            "the deadlock %s is not listed",
            position);
      }
    }
  }

  /** Checks the movers' actions, and tells whether one of them is enabled. */
  private boolean follow(Position position, BitSet movers, Set<Position> known) {
    boolean moves = false;
    for (int thread = movers.nextSetBit(0); thread >= 0; thread = movers.nextSetBit(thread + 1)) {
      for (int next : position.points[thread].next()) {
        Action action = program.actions.get(next);
        boolean enabled = position.enables(next);
        if (action.units() > 0) {
          undisturbed(position, movers, action.resource(), enabled);
        }
        require(
            !enabled || known.contains(position.afterStep(next)),
            "closed-step",
            "action %s leads out of the set from %s",
            next,
            position);
        moves |= enabled;
      }
    }
    return moves;
  }

  /** No other thread can take a resource that a mover can have, or free one that it waits for. */
  private void undisturbed(Position position, BitSet movers, int resource, boolean enabled) {
    for (int other = movers.nextClearBit(0);
        other < program.threads;
        other = movers.nextClearBit(other + 1)) {
      Point point = position.points[other];
      if (enabled ? future(other, point).get(resource) : point.held()[resource] > 0) {
        throw reject(
            "movers-persistent", "at %s, thread %s can disturb the movers", position, other);
      }
    }
  }

  private BitSet future(int thread, Point from) {
    return futures.get(thread).computeIfAbsent(from.number(), unused -> takenFrom(from));
  }

  private BitSet takenFrom(Point from) {
    stopIfInterrupted();
    BitSet taken = new BitSet();
    BitSet seen = new BitSet();
    Deque<Point> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      Point point = open.pop();
      for (int next : point.next()) {
        if (program.actions.get(next).units() > 0) {
          taken.set(program.actions.get(next).resource());
        }
        Point target = program.after(point, next);
        if (!seen.get(target.number())) {
          seen.set(target.number());
          open.push(target);
        }
      }
    }
    return taken;
  }
}

package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.DeadlockProof;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/** The listed deadlocks are reachable, and no other is. */
final class DeadlockRules {
  private final PvProgram program;

  private DeadlockRules(PvProgram program) {
    this.program = program;
  }

  static void check(PvProgram program, int[][] claimed, DeadlockProof proof) {
    DeadlockRules rules = new DeadlockRules(program);
    if (proof instanceof DeadlockProof.Explored explored) {
      ClosedSetRules.check(program, explored, rules.reached(claimed, explored.runs()));
    } else {
      require(claimed.length == 0, "ranks-none", "ranks prove that there is no deadlock");
      rules.ranked(((DeadlockProof.Ranked) proof).ranks());
    }
  }

  /** In a deadlock, a holder of the highest resource waited for would wait for a higher one. */
  private void ranked(int[] ranks) {
    require(program.signals.length == 0, "ranks-signal", "ranks say nothing about a signal");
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
              !action.takes() || highest < ranks[action.resource()],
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
            Arrays.stream(position.points).anyMatch(point -> PvProgram.offers(point, action))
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
}

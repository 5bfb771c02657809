package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/**
 * Cuts the threads of a program without loops into bursts: rows of P actions and then of V actions.
 * Doing a P later or a V earlier keeps a run valid and in its class, so the classes are those of
 * the runs that do each burst in one piece. Two bursts commute where there is room for both.
 */
final class Bursts {
  /**
   * A burst has the number of its first action.
   *
   * @param resources those that it takes
   * @param takes for each resource, the units that it takes
   * @param excess for each resource, by how much its thread may then exceed its greatest rest
   */
  private record Burst(int[] actions, int[] resources, int[] takes, int[] excess) {}

  private final PvProgram program;
  private final Burst[] bursts;

  /** For each point at which a thread rests between bursts, the bursts that it may still do. */
  private final IdentityHashMap<Point, BitSet> futures = new IdentityHashMap<>();

  /** For each burst, those that it never commutes with. */
  private final BitSet[] conflicts;

  /** For each resource, the bursts that take it, and those that leave more of it free. */
  private final BitSet[] takers;

  private final BitSet[] givers;

  /** The resources whose free units may decide whether two enabled bursts commute. */
  private final BitSet scarce = new BitSet();

  Bursts(PvProgram program) {
    this.program = program;
    bursts = new Burst[program.actions.size()];
    conflicts = sets(bursts.length);
    takers = sets(program.capacity.length);
    givers = sets(program.capacity.length);
    int[] spare = program.capacity.clone();
    for (Point start : program.start) {
      List<Point> rests = new ArrayList<>();
      BitSet own = cut(start, rests);
      own.stream().forEach(burst -> conflicts[burst].or(own));
      rests.forEach(this::excuseParallelParts);
      setExcesses(rests, spare);
    }
    for (int resource = 0; resource < spare.length; resource++) {
      addConflicts(resource);
    }
    for (int resource = 0; resource < spare.length; resource++) {
      scarce.set(resource, isScarce(resource, spare[resource]));
    }
  }

  private static BitSet[] sets(int count) {
    return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
  }

  /** Finds the bursts from a point on, and collects the points between them. */
  private BitSet cut(Point from, List<Point> rests) {
    BitSet future = futures.get(from);
    if (future == null) {
      stopIfInterrupted();
      future = new BitSet();
      for (int first : from.next()) {
        future.set(first);
        future.or(cut(addBurst(from, first), rests));
      }
      futures.put(from, future);
      rests.add(from);
    }
    return future;
  }

  /** A burst stops where its thread has a choice. In a thread that forks, it is one action. */
  private Point addBurst(Point from, int first) {
    List<Integer> actions = new ArrayList<>(List.of(first));
    Point point = program.after(from, first);
    for (int last = first;
        from.targets().length == 0
            && !point.mayEnd()
            && point.next().length == 1
            && (program.actions.get(last).takes() || !program.actions.get(point.next()[0]).takes());
        point = program.after(point, last)) {
      last = point.next()[0];
      actions.add(last);
    }
    int[] takes = new int[takers.length];
    int[] gives = new int[takers.length];
    for (int number : actions) {
      Action action = program.actions.get(number);
      int resource = action.resource();
      (action.takes() ? takes : gives)[resource]++;
      takers[resource].set(first, takes[resource] > 0);
      givers[resource].set(first, gives[resource] > takes[resource]);
    }
    bursts[first] =
        new Burst(
            actions.stream().mapToInt(Integer::intValue).toArray(),
            IntStream.range(0, takes.length).filter(resource -> takes[resource] > 0).toArray(),
            takes,
            takes.clone());
    return point;
  }

  /** Two bursts of one thread do not conflict if each can follow the other. */
  private void excuseParallelParts(Point point) {
    for (int i = 0; i < point.targets().length; i++) {
      int one = point.next()[i];
      for (int other : point.next()) {
        if (PvProgram.offers(program.after(point, one), other)
            && PvProgram.offers(program.after(point, other), one)) {
          conflicts[one].clear(other);
        }
      }
    }
  }

  /** Takes from the spare units the most that one thread holds while it rests. */
  private void setExcesses(List<Point> rests, int[] spare) {
    int[] most = new int[spare.length];
    rests.forEach(point -> Arrays.setAll(most, r -> Math.max(most[r], point.held()[r])));
    Arrays.setAll(spare, r -> spare[r] - most[r]);
    for (Point point : rests) {
      for (int first : point.targets().length == 0 ? point.next() : new int[0]) {
        Burst burst = bursts[first];
        Arrays.setAll(burst.excess(), r -> point.held()[r] + burst.takes()[r] - most[r]);
      }
    }
  }

  private void addConflicts(int resource) {
    int[] users = program.isSignal(resource) ? new int[0] : takers[resource].stream().toArray();
    for (int one : users) {
      stopIfInterrupted();
      for (int other : users) {
        if (demand(one, other, resource) > program.capacity[resource]) {
          conflicts[one].set(other);
        }
      }
    }
  }

  private boolean isScarce(int resource, int spare) {
    int[] users = takers[resource].stream().toArray();
    for (int one : users) {
      stopIfInterrupted();
      for (int other : users) {
        if (!conflicts[one].get(other)
            && (program.isSignal(resource)
                || bursts[one].excess()[resource] + bursts[other].excess()[resource] > spare)) {
          return true;
        }
      }
    }
    return false;
  }

  private int demand(int one, int other, int resource) {
    return bursts[one].takes()[resource] + bursts[other].takes()[resource];
  }

  /** A steady burst commutes with another wherever both are enabled, unless they conflict. */
  boolean isSteady(int burst) {
    for (int resource : bursts[burst].resources()) {
      if (scarce.get(resource)) {
        return false;
      }
    }
    return true;
  }

  BitSet conflicts(int burst) {
    return conflicts[burst];
  }

  BitSet future(Point point) {
    return Objects.requireNonNull(futures.get(point));
  }

  boolean enabled(int burst, Position position) {
    for (int resource : bursts[burst].resources()) {
      if (bursts[burst].takes()[resource] > position.free(resource)) {
        return false;
      }
    }
    return true;
  }

  /** For two enabled bursts. */
  boolean commute(int one, int other, Position position) {
    return !conflicts[one].get(other)
        && Arrays.stream(bursts[one].resources())
            .allMatch(resource -> demand(one, other, resource) <= position.free(resource));
  }

  Position after(int burst, Position position) {
    return position.after(bursts[burst].actions());
  }

  /**
   * Whatever these others do, a blocked burst stays so, and an enabled one could have gone first.
   */
  boolean undisturbed(int burst, Position position, BitSet others) {
    int[] resources = bursts[burst].resources();
    if (!enabled(burst, position)) {
      return Arrays.stream(resources)
          .anyMatch(
              r -> bursts[burst].takes()[r] > position.free(r) && !givers[r].intersects(others));
    }
    for (int r : resources) {
      if (scarce.get(r) && (takers[r].intersects(others) || givers[r].intersects(others))) {
        return false;
      }
    }
    return !conflicts[burst].intersects(others);
  }
}

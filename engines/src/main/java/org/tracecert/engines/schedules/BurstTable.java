package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;

/**
 * The bursts of a program without loops, and how they interfere. A burst is a row of P actions and
 * then of V actions, and has the number of its first action.
 */
final class BurstTable {
  /** Units of a resource. */
  private record Need(int resource, int units) {}

  private final PvControlFlow flow;
  private final int[][] actions;
  private final Need[][] needs;

  /** For each burst, those that it never commutes with. */
  private final BitSet[] conflicts;

  /** The conflicts, and all bursts that change or take a scarce resource that the burst takes. */
  private final BitSet[] rivals;

  private final BitSet[] takers;
  private final BitSet[] givers;

  /** The bursts that take a scarce resource, so that what they commute with depends on where. */
  private final BitSet unsteady = new BitSet();

  /** The resources that are signals, are scarce, or make two bursts conflict. */
  private final BitSet contested = new BitSet();

  /** For each thread and each point between bursts, the bursts ahead. Other points have none. */
  private final BitSet[][] ahead;

  /** For each thread, the most that it holds of each resource between bursts. */
  private final int[][] rests;

  /** For each burst, a point that offers it. */
  private final int[] origins;

  BurstTable(PvControlFlow flow, Budget budget) {
    this.flow = flow;
    actions = new int[flow.actions()][];
    needs = new Need[flow.actions()][];
    origins = new int[flow.actions()];
    conflicts = emptySets(flow.actions());
    takers = emptySets(flow.resources());
    givers = emptySets(flow.resources());
    ahead = new BitSet[flow.threads()][];
    rests = new int[flow.threads()][flow.resources()];
    for (int thread = 0; thread < flow.threads(); thread++) {
      ahead[thread] = new BitSet[flow.points(thread).size()];
      BitSet own = explore(thread, 0);
      own.stream().forEach(burst -> addOwnConflicts(burst, own));
    }
    for (int resource = 0; resource < flow.resources(); resource++) {
      addConflicts(resource, budget);
    }
    rivals = Arrays.stream(conflicts).map(set -> (BitSet) set.clone()).toArray(BitSet[]::new);
    for (int resource = 0; resource < flow.resources(); resource++) {
      if (isScarce(resource, budget)) {
        contested.set(resource);
        unsteady.or(takers[resource]);
        for (int burst : takers[resource].stream().toArray()) {
          rivals[burst].or(takers[resource]);
          rivals[burst].or(givers[resource]);
        }
      }
    }
  }

  private static BitSet[] emptySets(int count) {
    return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
  }

  private BitSet explore(int thread, int number) {
    if (ahead[thread][number] == null) {
      PvControlFlow.Point point = flow.point(thread, number);
      Arrays.setAll(rests[thread], r -> Math.max(rests[thread][r], point.held()[r]));
      BitSet found = new BitSet();
      for (int burst : point.next()) {
        if (actions[burst] == null) {
          describe(burst, number);
        }
        found.set(burst);
        found.or(explore(thread, flow.target(number, actions[burst][actions[burst].length - 1])));
      }
      ahead[thread][number] = found;
    }
    return ahead[thread][number];
  }

  private void describe(int burst, int origin) {
    int thread = flow.action(burst).thread();
    IntArrayList row = IntArrayList.of(burst);
    while (!flow.forks(thread)) {
      int last = row.topInt();
      PvControlFlow.Point point = flow.point(thread, flow.target(last));
      if (point.mayEnd()
          || point.next().length != 1
          || (!flow.action(last).takes() && flow.action(point.next()[0]).takes())) {
        break;
      }
      row.add(point.next()[0]);
    }
    Map<Integer, Integer> taken = new TreeMap<>();
    Map<Integer, Integer> freed = new TreeMap<>();
    for (int number : row.toIntArray()) {
      PvControlFlow.Action action = flow.action(number);
      freed.merge(action.resource(), action.takes() ? -1 : 1, Integer::sum);
      if (action.takes()) {
        taken.merge(action.resource(), 1, Integer::sum);
        takers[action.resource()].set(burst);
      }
    }
    freed.forEach((resource, units) -> givers[resource].set(burst, units > 0));
    origins[burst] = origin;
    actions[burst] = row.toIntArray();
    needs[burst] =
        taken.entrySet().stream()
            .map(entry -> new Need(entry.getKey(), entry.getValue()))
            .toArray(Need[]::new);
  }

  private void addOwnConflicts(int burst, BitSet own) {
    own.stream().filter(other -> !flow.inParallel(burst, other)).forEach(conflicts[burst]::set);
  }

  private int units(int burst, int resource) {
    for (Need need : needs[burst]) {
      if (need.resource() == resource) {
        return need.units();
      }
    }
    return 0;
  }

  private void addConflicts(int resource, Budget budget) {
    if (flow.isSignal(resource)) {
      contested.set(resource);
      return;
    }
    int[] users = takers[resource].stream().toArray();
    int[] units = Arrays.stream(users).map(burst -> units(burst, resource)).toArray();
    for (int i = 0; i < users.length; i++) {
      budget.tick();
      for (int j = 0; j < users.length; j++) {
        if (units[i] + units[j] > flow.capacity(resource)) {
          conflicts[users[i]].set(users[j]);
          contested.set(resource);
        }
      }
    }
  }

  /** Whether the other threads, as they rest, can leave too little for two bursts at once. */
  private boolean isScarce(int resource, Budget budget) {
    int spare = flow.capacity(resource) - Arrays.stream(rests).mapToInt(r -> r[resource]).sum();
    int[] users = takers[resource].stream().toArray();
    int[] excess = Arrays.stream(users).map(burst -> excess(burst, resource)).toArray();
    for (int i = 0; i < users.length; i++) {
      budget.tick();
      for (int j = 0; j < i; j++) {
        if ((flow.isSignal(resource) || excess[i] + excess[j] > spare)
            && !conflict(users[i], users[j])) {
          return true;
        }
      }
    }
    return false;
  }

  private int excess(int burst, int resource) {
    int thread = flow.action(burst).thread();
    int below = rests[thread][resource] - flow.point(thread, origins[burst]).held()[resource];
    return units(burst, resource) - (flow.forks(thread) ? 0 : below);
  }

  int[] actions(int burst) {
    return actions[burst];
  }

  boolean isContested(int resource) {
    return contested.get(resource);
  }

  boolean isSteady(int burst) {
    return !unsteady.get(burst);
  }

  boolean conflict(int burst, int other) {
    return conflicts[burst].get(other);
  }

  BitSet ahead(int thread, int point) {
    return ahead[thread][point];
  }

  /** What could keep an enabled burst from going first. */
  BitSet rivals(int burst) {
    return rivals[burst];
  }

  /** The bursts of which one must come before this one is enabled, or null if it is. */
  @Nullable BitSet enablers(int burst, int[] free) {
    for (Need need : needs[burst]) {
      if (need.units() > free[need.resource()]) {
        return givers[need.resource()];
      }
    }
    return null;
  }

  /** Whether there is room for two enabled bursts at once. */
  boolean commute(int burst, int other, int[] free) {
    return !conflict(burst, other)
        && Arrays.stream(needs[burst])
            .allMatch(
                need -> need.units() + units(other, need.resource()) <= free[need.resource()]);
  }
}

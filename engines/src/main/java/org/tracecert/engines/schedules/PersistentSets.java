package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Chooses threads whose next actions no other thread can enable or disable. */
final class PersistentSets {
  private final PvControlFlow flow;

  /** For each thread and point, the resources that may still be taken. */
  private final BitSet[][] ahead;

  /** Likewise, those that may still be released. */
  private final BitSet[][] releasesAhead;

  /** For each resource, the threads that take or release it somewhere. */
  private final int[][] users;

  PersistentSets(PvControlFlow flow) {
    this.flow = flow;
    ahead =
        IntStream.range(0, flow.threads())
            .mapToObj(thread -> ahead(thread, true))
            .toArray(BitSet[][]::new);
    releasesAhead =
        IntStream.range(0, flow.threads())
            .mapToObj(thread -> ahead(thread, false))
            .toArray(BitSet[][]::new);
    users = new int[flow.resources()][];
    Arrays.setAll(
        users,
        r ->
            IntStream.range(0, flow.threads())
                .filter(thread -> ahead[thread][0].get(r) || releasesAhead[thread][0].get(r))
                .toArray());
  }

  private BitSet[] ahead(int thread, boolean takes) {
    List<PvControlFlow.Point> points = flow.points(thread);
    BitSet[] sets = Stream.generate(BitSet::new).limit(points.size()).toArray(BitSet[]::new);
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int p = sets.length - 1; p >= 0; p--) {
        int before = sets[p].cardinality();
        for (int action : points.get(p).next()) {
          sets[p].or(sets[flow.target(p, action)]);
          if (flow.action(action).takes() == takes) {
            sets[p].set(flow.action(action).resource());
          }
        }
        grew |= sets[p].cardinality() > before;
      }
    }
    return sets;
  }

  /** The closed set with the fewest enabled actions that has a thread which must move, or none. */
  int[] smallest(int[] position, int[] free, int[][] enabled) {
    IntArrayList best = new IntArrayList();
    int fewest = Integer.MAX_VALUE;
    for (int seed = 0; seed < flow.threads() && fewest > 1; seed++) {
      if (flow.mustMove(flow.point(seed, position[seed]), enabled[seed])) {
        IntArrayList members = closure(seed, position, free);
        int actions = 0;
        for (int i = 0; i < members.size(); i++) {
          actions += enabled[members.getInt(i)].length;
        }
        if (actions < fewest) {
          fewest = actions;
          best = members;
        }
      }
    }
    int[] sorted = best.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private IntArrayList closure(int seed, int[] position, int[] free) {
    IntArrayList members = IntArrayList.of(seed);
    boolean[] inside = new boolean[position.length];
    inside[seed] = true;
    for (int i = 0; i < members.size(); i++) {
      int thread = members.getInt(i);
      for (int action : flow.point(thread, position[thread]).next()) {
        int r = flow.action(action).resource();
        for (int other : flow.action(action).takes() ? users[r] : ArrayUtils.EMPTY_INT_ARRAY) {
          boolean matters =
              free[r] > 0
                  ? ahead[other][position[other]].get(r)
                  : flow.isSignal(r)
                      ? releasesAhead[other][position[other]].get(r)
                      : flow.point(other, position[other]).held()[r] > 0;
          if (matters && !inside[other]) {
            inside[other] = true;
            members.add(other);
          }
        }
      }
    }
    return members;
  }
}

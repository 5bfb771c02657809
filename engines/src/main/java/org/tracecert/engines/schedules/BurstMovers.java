package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.Stream;

/**
 * Chooses the threads to follow from a state of the automaton of normal forms: a set that no other
 * thread can disturb, with as few bursts that are enabled and awake as it can find. If there is a
 * set without any, the state has no class, and the search stops there.
 */
final class BurstMovers {
  /** The bursts to follow, in order, and the chosen threads that have none of them. */
  record Chosen(int[] bursts, int[] idle) {}

  private final PvControlFlow flow;
  private final BurstTable bursts;
  private final BurstOrder order;

  /** For each set of rivals or enablers, the threads that have one of its bursts. */
  private final IdentityHashMap<BitSet, int[]> owners = new IdentityHashMap<>();

  /** For each thread in the present state, its bursts that are enabled and awake. */
  private final IntArrayList[] open;

  /** For each thread in the present state, those that can disturb it, once they are known. */
  private final IntArrayList[] disturbers;

  private final BitSet known = new BitSet();

  BurstMovers(PvControlFlow flow, BurstTable bursts) {
    this.flow = flow;
    this.bursts = bursts;
    order = new BurstOrder(flow, bursts);
    open = Stream.generate(IntArrayList::new).limit(flow.threads()).toArray(IntArrayList[]::new);
    disturbers = Stream.generate(IntArrayList::new).limit(open.length).toArray(IntArrayList[]::new);
  }

  Chosen choose(int[] position, int[] free, IntArrayList asleep) {
    known.clear();
    IntArrayList best = new IntArrayList();
    int fewest = 1;
    for (int thread = 0; thread < open.length; thread++) {
      open[thread].clear();
      int[] offered = flow.point(thread, position[thread]).next();
      for (int burst : offered) {
        if (!asleep.contains(burst) && bursts.enablers(burst, free) == null) {
          open[thread].add(burst);
          fewest++;
        }
      }
      if (offered.length > 0) {
        best.add(thread);
      }
    }
    IntArrayList seeds = new IntArrayList();
    asleep.forEach(burst -> seeds.add(flow.action(burst).thread()));
    addEarliestStage(position, seeds);
    // Only the threads around a sleeper are likely to have no open burst at all.
    for (int i = 0; i < seeds.size() && (i <= asleep.size() || fewest > 1) && fewest > 0; i++) {
      int seed = seeds.getInt(i);
      IntArrayList members = new IntArrayList();
      int size =
          flow.point(seed, position[seed]).mayEnd()
              ? fewest
              : close(seed, members, fewest, position, free);
      if (size < fewest) {
        fewest = size;
        best = members;
      }
    }
    return chosen(best);
  }

  /** Adds the threads that have to go on, and are furthest behind. */
  private void addEarliestStage(int[] position, IntArrayList seeds) {
    int before = seeds.size();
    int earliest = Integer.MAX_VALUE;
    for (int thread = 0; thread < open.length; thread++) {
      PvControlFlow.Point point = flow.point(thread, position[thread]);
      if (!point.mayEnd() && order.stage(point.next()[0]) <= earliest) {
        if (order.stage(point.next()[0]) < earliest) {
          earliest = order.stage(point.next()[0]);
          seeds.size(before);
        }
        seeds.add(thread);
      }
    }
  }

  private Chosen chosen(IntArrayList threads) {
    threads.unstableSort((one, other) -> Integer.compare(order.place(one), order.place(other)));
    IntArrayList followed = new IntArrayList();
    IntArrayList idle = new IntArrayList();
    for (int i = 0; i < threads.size(); i++) {
      int thread = threads.getInt(i);
      followed.addAll(open[thread]);
      if (open[thread].isEmpty()) {
        idle.add(thread);
      }
    }
    return new Chosen(followed.toIntArray(), idle.toIntArray());
  }

  /** Collects threads, and counts their open bursts until the bound is reached. */
  private int close(int seed, IntArrayList members, int bound, int[] position, int[] free) {
    boolean[] inside = new boolean[open.length];
    IntArrayList pending = IntArrayList.of(seed);
    inside[seed] = true;
    int size = open[seed].size();
    while (!pending.isEmpty() && size < bound) {
      int thread = pending.popInt();
      members.add(thread);
      IntArrayList others = disturbers(thread, position, free);
      for (int i = others.size() - 1; i >= 0; i--) {
        int other = others.getInt(i);
        if (!inside[other]) {
          inside[other] = true;
          size += open[other].size();
          pending.add(other);
        }
      }
    }
    return size;
  }

  private IntArrayList disturbers(int thread, int[] position, int[] free) {
    IntArrayList found = disturbers[thread];
    if (!known.get(thread)) {
      known.set(thread);
      found.clear();
      for (int burst : flow.point(thread, position[thread]).next()) {
        BitSet enablers = bursts.enablers(burst, free);
        BitSet threats = enablers != null ? enablers : bursts.rivals(burst);
        for (int other : owners.computeIfAbsent(threats, this::threadsOf)) {
          if (threats.intersects(bursts.ahead(other, position[other]))) {
            found.add(other);
          }
        }
      }
    }
    return found;
  }

  private int[] threadsOf(BitSet set) {
    return set.stream().map(burst -> flow.action(burst).thread()).distinct().toArray();
  }
}

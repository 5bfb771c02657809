package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.reach.ThreadEdge.Kind;

/**
 * Sets of the second thread's states, each stored once and named by a number. Few distinct sets
 * arise, so the operations on them are remembered.
 */
final class PartnerSets {
  static final int EMPTY = 0;

  /** In place of a lock set: the seed is closed already, so a union is enough. */
  static final int CLOSED = -1;

  private record Filter(Kind kind, int operand) {}

  private record Meet(int row, int mask) {}

  private record Growth(int row, int seed, int firstLockSet) {}

  private final TwoSides sides;
  private final Budget budget;
  private final Numbering<BitSet> rows = new Numbering<>();
  private final List<BitSet> byLockSet = new ArrayList<>();
  private final Map<Filter, Integer> filters = new HashMap<>();
  private final Map<BitSet, Integer> masks = new HashMap<>();
  private final Map<Meet, Integer> meets = new HashMap<>();
  private final Map<Growth, Integer> growths = new HashMap<>();

  // The second thread's edges in flat arrays, for the inner loop of close.
  private final int[] firstEdge;
  private final ThreadEdge[] edges;
  private final int[] targets;
  private final Map<Integer, BitSet> allowedEdges = new HashMap<>();

  PartnerSets(TwoSides sides, Budget budget) {
    this.sides = sides;
    this.budget = budget;
    rows.of(new BitSet());
    ThreadGraph second = sides.graph(1);
    second.lockSets().forEach(lockSet -> byLockSet.add(new BitSet()));
    List<ThreadEdge> all = new ArrayList<>();
    firstEdge = new int[second.size() + 1];
    for (int state = 0; state < second.size(); state++) {
      byLockSet.get(second.lockSet(state)).set(state);
      all.addAll(second.out(state));
      firstEdge[state + 1] = all.size();
    }
    edges = all.toArray(ThreadEdge[]::new);
    targets = all.stream().mapToInt(ThreadEdge::to).toArray();
  }

  /** The states in a row. Do not change them. */
  BitSet get(int row) {
    return rows.get(row);
  }

  int only(int state) {
    BitSet single = new BitSet();
    single.set(state);
    return rows.of(single);
  }

  /** The states of a row that let the first thread follow an edge while they stand still. */
  int allowing(int row, ThreadEdge edge) {
    if (edge.kind() != Kind.ACQUIRE && edge.kind() != Kind.CALL) {
      return row;
    }
    int mask = filters.computeIfAbsent(new Filter(edge.kind(), edge.operand()), f -> mask(edge));
    return meets.computeIfAbsent(
        new Meet(row, mask),
        key -> {
          BitSet both = (BitSet) get(row).clone();
          both.and(get(mask));
          return rows.of(both);
        });
  }

  /**
   * Adds a seed to a row, with all that the second thread reaches from it while the first holds a
   * lock set. The row must already be closed in this way.
   */
  int grow(int row, int seed, int firstLockSet) {
    if (seed == EMPTY || seed == row) {
      return row;
    }
    if (row == EMPTY && firstLockSet == CLOSED) {
      return seed;
    }
    return growths.computeIfAbsent(new Growth(row, seed, firstLockSet), this::close);
  }

  private int mask(ThreadEdge edge) {
    BitSet lockSets = new BitSet();
    for (int lockSet = 0; lockSet < byLockSet.size(); lockSet++) {
      lockSets.set(lockSet, sides.first().allows(edge, lockSet));
    }
    return masks.computeIfAbsent(
        lockSets,
        key -> {
          BitSet states = new BitSet();
          lockSets.stream().forEach(lockSet -> states.or(byLockSet.get(lockSet)));
          return rows.of(states);
        });
  }

  private int close(Growth growth) {
    budget.checkNow();
    BitSet fresh = (BitSet) get(growth.seed()).clone();
    fresh.andNot(get(growth.row()));
    if (fresh.isEmpty()) {
      return growth.row();
    }
    budget.visit();
    BitSet all = (BitSet) get(growth.row()).clone();
    all.or(fresh);
    if (growth.firstLockSet() != CLOSED) {
      spread(fresh, all, allowedEdges.computeIfAbsent(growth.firstLockSet(), this::allowedAgainst));
    }
    return rows.of(all);
  }

  private BitSet allowedAgainst(int firstLockSet) {
    BitSet allowed = new BitSet();
    for (int i = 0; i < edges.length; i++) {
      allowed.set(i, sides.second().allows(edges[i], firstLockSet));
    }
    return allowed;
  }

  private void spread(BitSet fresh, BitSet all, BitSet allowed) {
    IntArrayList open = new IntArrayList();
    for (int state = fresh.nextSetBit(0); state >= 0; state = fresh.nextSetBit(state + 1)) {
      open.add(state);
    }
    while (!open.isEmpty()) {
      int state = open.popInt();
      for (int i = firstEdge[state]; i < firstEdge[state + 1]; i++) {
        if (!all.get(targets[i]) && allowed.get(i)) {
          all.set(targets[i]);
          open.add(targets[i]);
        }
      }
    }
  }
}

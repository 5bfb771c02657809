package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.engines.Budget;

/**
 * Builds the automaton of normal forms. Of the bursts that commute, a normal form does first the
 * one that its state lists first: a burst that is passed over sleeps until a conflicting one has
 * been done. A state is a position followed by its sleeping bursts, in increasing order.
 */
final class NormalFormSearch {
  private static final int[] NONE = {};

  private static final Hash.Strategy<int[]> BY_CONTENT =
      new Hash.Strategy<>() {
        @Override
        public int hashCode(int[] state) {
          int hash = 0;
          for (int part : state) {
            hash = Integer.rotateLeft((hash + part) * 0x9E3779B1, 13);
          }
          return hash;
        }

        @Override
        public boolean equals(int @Nullable [] left, int @Nullable [] right) {
          return Arrays.equals(left, right);
        }
      };

  private final PvControlFlow flow;
  private final BurstTable bursts;
  private final Budget budget;
  private final BurstMovers movers;
  private final int width;
  private final List<int[]> states = new ArrayList<>();
  private final Object2IntMap<int[]> numbers = new Object2IntOpenCustomHashMap<>(BY_CONTENT);
  private final List<int[]> transitions = new ArrayList<>();
  private final List<int[]> idle = new ArrayList<>();
  private final List<int[]> squares = new ArrayList<>();

  private NormalFormSearch(PvControlFlow flow, BurstTable bursts, Budget budget) {
    this.flow = flow;
    this.bursts = bursts;
    this.budget = budget;
    movers = new BurstMovers(flow, bursts);
    width = flow.start().length;
  }

  static Runs.NormalForms build(PvControlFlow flow, BurstTable bursts, Budget budget) {
    NormalFormSearch search = new NormalFormSearch(flow, bursts, budget);
    search.number(flow.start());
    for (int state = 0; state < search.states.size(); state++) {
      search.expand(search.states.get(state));
    }
    return new Runs.NormalForms(
        search.transitions.toArray(int[][]::new),
        search.idle.toArray(int[][]::new),
        search.squares.toArray(int[][]::new));
  }

  private void expand(int[] state) {
    int[] free = flow.free(state);
    IntArrayList asleep = new IntArrayList(state, width, state.length - width);
    BurstMovers.Chosen chosen = movers.choose(state, free, asleep);
    IntArrayList row = new IntArrayList(2 * chosen.bursts().length);
    IntArrayList unsteady = new IntArrayList();
    for (int burst : chosen.bursts()) {
      if (bursts.isSteady(burst)) {
        row.add(burst);
        row.add(target(state, asleep, burst));
        asleep.add(burst);
      } else {
        unsteady.add(burst);
      }
    }
    IntArrayList corners = new IntArrayList();
    for (int i = 0; i < unsteady.size(); i++) {
      int burst = unsteady.getInt(i);
      row.add(burst);
      row.add(target(state, asleep, burst));
      for (int j = i + 1; j < unsteady.size(); j++) {
        int other = unsteady.getInt(j);
        if (bursts.commute(burst, other, free)) {
          corners.addAll(IntArrayList.of(burst, other, target(state, asleep, burst, other)));
        }
      }
    }
    transitions.add(row.toIntArray());
    idle.add(chosen.idle().length == 0 ? NONE : chosen.idle());
    squares.add(corners.isEmpty() ? NONE : corners.toIntArray());
  }

  /** The state after one burst, or after two. */
  private int target(int[] state, IntArrayList asleep, int... done) {
    int[] next = Arrays.copyOf(state, width + asleep.size());
    int length = width;
    for (int i = 0; i < asleep.size(); i++) {
      int sleeper = asleep.getInt(i);
      if (!bursts.conflict(done[0], sleeper) && !bursts.conflict(done[done.length - 1], sleeper)) {
        next[length++] = sleeper;
      }
    }
    Arrays.sort(next, width, length);
    for (int burst : done) {
      flow.perform(next, bursts.actions(burst));
    }
    return number(length == next.length ? next : Arrays.copyOf(next, length));
  }

  private int number(int[] state) {
    int known = numbers.getOrDefault(state, -1);
    if (known >= 0) {
      return known;
    }
    budget.visit();
    numbers.put(state, states.size());
    states.add(state);
    return states.size() - 1;
  }
}

package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/**
 * Numbers the classes of an automaton of normal forms, without listing them. A state's pairs are
 * the empty run, if it accepts, and then the classes of each transition's target in turn. Its
 * classes are its pairs, less those that a square joins to an earlier one.
 */
final class ClassNumbers {
  private final int[][] transitions;
  private final int[][] squares;
  private final BurstTable bursts;
  private final Budget budget;
  private final BitSet accepting = new BitSet();
  private final BitSet entered = new BitSet();
  private final BigInteger[] counts;

  /** For a state with squares, the class of each pair, and the first pair of each class. */
  private final int[][] classOfPair;

  private final int[][] pairOfClass;
  private long entries;

  ClassNumbers(PvControlFlow flow, BurstTable bursts, Runs.NormalForms automaton, Budget budget) {
    transitions = automaton.transitions();
    squares = automaton.squares();
    this.bursts = bursts;
    this.budget = budget;
    counts = new BigInteger[transitions.length];
    classOfPair = new int[transitions.length][];
    pairOfClass = new int[transitions.length][];
    visit(flow, 0, flow.start());
  }

  private void visit(PvControlFlow flow, int state, int[] position) {
    budget.tick();
    if (entered.get(state)) {
      throw new IllegalArgumentException("the automaton has a cycle");
    }
    entered.set(state);
    accepting.set(state, flow.mayEnd(position));
    BigInteger pairs = accepting.get(state) ? BigInteger.ONE : BigInteger.ZERO;
    int[] row = transitions[state];
    for (int i = 0; i < row.length; i += 2) {
      visitAfter(flow, row[i + 1], position, row[i]);
      pairs = pairs.add(counts[row[i + 1]]);
    }
    int[] corners = squares[state];
    for (int i = 0; i < corners.length; i += 3) {
      visitAfter(flow, corners[i + 2], position, corners[i], corners[i + 1]);
      spend(counts[corners[i + 2]]);
    }
    counts[state] = corners.length == 0 ? pairs : BigInteger.valueOf(glue(state, spend(pairs)));
  }

  private void visitAfter(PvControlFlow flow, int target, int[] position, int... done) {
    if (counts[target] == null) {
      int[] moved = position.clone();
      for (int burst : done) {
        flow.perform(moved, bursts.actions(burst));
      }
      visit(flow, target, moved);
    }
  }

  private int spend(BigInteger classes) {
    entries += classes.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
    if (entries > Limits.TABLE) {
      throw new LimitReached(
          "the free units of a semaphore decide here which steps commute, so classes are told apart one by one, and that needs a table of more than "
              + Limits.TABLE
              + " entries");
    }
    return classes.intValue();
  }

  private int glue(int state, int pairs) {
    IntUnionFind same = new IntUnionFind(pairs);
    int[] corners = squares[state];
    for (int i = 0; i < corners.length; i += 3) {
      for (int rest = 0; rest < counts[corners[i + 2]].intValue(); rest++) {
        budget.tick();
        IntArrayList run = IntArrayList.of(corners[i], corners[i + 1]);
        append(corners[i + 2], BigInteger.valueOf(rest), run);
        IntArrayList swapped = run.clone();
        swapped.set(0, corners[i + 1]);
        swapped.set(1, corners[i]);
        same.connect(
            pairOf(state, run.elements(), 0, run.size()),
            pairOf(state, swapped.elements(), 0, run.size()));
      }
    }
    IntArrayList firsts = new IntArrayList();
    int[] classes = new int[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      int root = same.root(pair);
      classes[pair] = root < pair ? classes[root] : firsts.size();
      if (root == pair) {
        firsts.add(pair);
      }
    }
    classOfPair[state] = classes;
    pairOfClass[state] = firsts.toIntArray();
    return firsts.size();
  }

  /** The pair of the bursts from one index up to another. They are reordered to a normal form. */
  private int pairOf(int state, int[] run, int from, int to) {
    if (from == to) {
      return 0;
    }
    int[] row = transitions[state];
    int i = bringForward(row, run, from, to);
    int offset = accepting.get(state) ? 1 : 0;
    for (int earlier = 0; earlier < i; earlier += 2) {
      offset += counts[row[earlier + 1]].intValue();
    }
    int pair = pairOf(row[i + 1], run, from + 1, to);
    return offset + (classOfPair[row[i + 1]] == null ? pair : classOfPair[row[i + 1]][pair]);
  }

  /** Finds the transition that the run belongs to, and moves its burst to the front. */
  private int bringForward(int[] row, int[] run, int from, int to) {
    int steady = 0;
    for (; steady < row.length && bursts.isSteady(row[steady]); steady += 2) {
      int place = from;
      while (place < to && !bursts.conflict(row[steady], run[place])) {
        place++;
      }
      if (place < to && run[place] == row[steady]) {
        rotate(run, from, place);
        return steady;
      }
    }
    for (int place = from; place < to; place++) {
      for (int i = steady; i < row.length; i += 2) {
        if (row[i] == run[place]) {
          rotate(run, from, place);
          return i;
        }
      }
    }
    throw new IllegalStateException("the automaton has no normal form of a run");
  }

  private static void rotate(int[] run, int from, int place) {
    int burst = run[place];
    System.arraycopy(run, from, run, from + 1, place - from);
    run[from] = burst;
  }

  /** Adds the bursts of the normal form of a state's class. */
  private void append(int start, BigInteger number, IntArrayList run) {
    int state = start;
    BigInteger rest = number;
    while (true) {
      if (pairOfClass[state] != null) {
        rest = BigInteger.valueOf(pairOfClass[state][rest.intValue()]);
      }
      if (accepting.get(state)) {
        if (rest.signum() == 0) {
          return;
        }
        rest = rest.subtract(BigInteger.ONE);
      }
      int[] row = transitions[state];
      int i = 0;
      for (; rest.compareTo(counts[row[i + 1]]) >= 0; i += 2) {
        rest = rest.subtract(counts[row[i + 1]]);
      }
      run.add(row[i]);
      state = row[i + 1];
    }
  }

  BigInteger count() {
    return counts[0];
  }

  /** All actions of a run of the class with this number. */
  int[] run(BigInteger number) {
    IntArrayList order = new IntArrayList();
    append(0, number, order);
    return order.intStream().flatMap(burst -> Arrays.stream(bursts.actions(burst))).toArray();
  }
}

package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;

/**
 * Numbers the classes of an automaton of normal forms, without listing them. A state's pairs are
 * the empty run, if it accepts, and then the classes of each transition's target in turn. Its
 * classes are its pairs, less those that a square joins to an earlier one. A square changes nothing
 * past the state's exit, which is the first state that all its runs pass, so its table has only
 * what comes before.
 */
final class ClassNumbers {
  private final int[][] transitions;
  private final int[][] squares;
  private final BurstTable bursts;
  private final Budget budget;
  private final BitSet accepting = new BitSet();
  private final BitSet entered = new BitSet();
  private final BigInteger[] counts;

  /** The exit of each state that has a class. The number after the last state is the end. */
  private final int[] exits;

  /** How many exits there are from each state to the end. */
  private final int[] depths;

  /** For a state with squares, the class of each pair, and the first pair of each class. */
  private final int[][] classOfPair;

  private final int[][] pairOfClass;
  private long entries;

  ClassNumbers(PvControlFlow flow, BurstTable bursts, Runs.NormalForms automaton, Budget budget) {
    transitions = automaton.transitions();
    squares = automaton.squares();
    this.bursts = bursts;
    this.budget = budget;
    counts = new BigInteger[transitions.length + 1];
    counts[transitions.length] = BigInteger.ONE;
    exits = new int[counts.length];
    depths = new int[counts.length];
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
    exits[state] = accepting.get(state) ? transitions.length : -1;
    BigInteger pairs = accepting.get(state) ? BigInteger.ONE : BigInteger.ZERO;
    int[] row = transitions[state];
    for (int i = 0; i < row.length; i += 2) {
      visitAfter(flow, row[i + 1], position, row[i]);
      pairs = pairs.add(counts[row[i + 1]]);
      addSuccessor(state, row[i + 1]);
    }
    int[] corners = squares[state];
    for (int i = 0; i < corners.length; i += 3) {
      visitAfter(flow, corners[i + 2], position, corners[i], corners[i + 1]);
      addSuccessor(state, corners[i + 2]);
    }
    counts[state] = pairs;
    if (pairs.signum() > 0) {
      depths[state] = depths[exits[state]] + 1;
      if (corners.length > 0) {
        counts[state] = glue(state, pairs);
      }
    }
  }

  private void addSuccessor(int state, int successor) {
    if (counts[successor].signum() > 0) {
      int one = exits[state] < 0 ? successor : exits[state];
      int other = successor;
      while (one != other) {
        if (depths[one] > depths[other]) {
          one = exits[one];
        } else {
          other = exits[other];
        }
      }
      exits[state] = one;
    }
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

  private BigInteger glue(int state, BigInteger allPairs) {
    BigInteger tails = counts[exits[state]];
    int pairs = spend(allPairs.divide(tails));
    IntUnionFind same = new IntUnionFind(pairs);
    int[] corners = squares[state];
    for (int i = 0; i < corners.length; i += 3) {
      for (int rest = spend(counts[corners[i + 2]].divide(tails)) - 1; rest >= 0; rest--) {
        budget.tick();
        IntArrayList run = IntArrayList.of(corners[i], corners[i + 1]);
        append(corners[i + 2], exits[state], tails.multiply(BigInteger.valueOf(rest)), run);
        IntArrayList swapped = run.clone();
        swapped.set(0, corners[i + 1]);
        swapped.set(1, corners[i]);
        same.connect(
            pairOf(state, run.elements(), 0, run.size()).divide(tails).intValue(),
            pairOf(state, swapped.elements(), 0, run.size()).divide(tails).intValue());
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
    return tails.multiply(BigInteger.valueOf(firsts.size()));
  }

  /** Looks up the part of a number that comes before the state's exit. */
  private BigInteger through(int @Nullable [] table, int state, BigInteger number) {
    if (table == null) {
      return number;
    }
    BigInteger tails = counts[exits[state]];
    if (tails.equals(BigInteger.ONE)) {
      return BigInteger.valueOf(table[number.intValue()]);
    }
    BigInteger[] parts = number.divideAndRemainder(tails);
    return tails.multiply(BigInteger.valueOf(table[parts[0].intValue()])).add(parts[1]);
  }

  /** The pair of the bursts from one index up to another. They are reordered to a normal form. */
  private BigInteger pairOf(int state, int[] run, int from, int to) {
    if (from == to) {
      return BigInteger.ZERO;
    }
    int[] row = transitions[state];
    int i = bringForward(row, run, from, to);
    BigInteger pair =
        through(classOfPair[row[i + 1]], row[i + 1], pairOf(row[i + 1], run, from + 1, to));
    for (int earlier = 0; earlier < i; earlier += 2) {
      pair = pair.add(counts[row[earlier + 1]]);
    }
    return accepting.get(state) ? pair.add(BigInteger.ONE) : pair;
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

  /** Adds the bursts of the normal form of a state's class, up to a state that they pass. */
  private void append(int start, int stop, BigInteger number, IntArrayList run) {
    int state = start;
    BigInteger rest = number;
    while (state != stop) {
      rest = through(pairOfClass[state], state, rest);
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
    append(0, transitions.length, number, order);
    return order.intStream().flatMap(burst -> Arrays.stream(bursts.actions(burst))).toArray();
  }
}

package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;

/**
 * Counts the classes of each state of a valid automaton of normal forms. A state has the empty run
 * if it accepts, and the pairs of a transition and a class of its target. Only a square makes two
 * pairs one class, so classes are numbered one by one only after a state that has squares.
 */
final class ClassTally {
  /** The class of each pair of a state with squares, and one pair of each class. */
  private record Glued(int[] classOfPair, int[] pairOfClass) {}

  private final int[][] transitions;
  private final int[][] squares;
  private final Bursts bursts;
  private final BitSet accepting;
  private final @Nullable BigInteger[] counts;
  private final @Nullable Glued[] glued;
  private final Quota entries = new Quota("form-table", Limits.TABLE, "classes around squares");

  ClassTally(Runs.NormalForms automaton, Bursts bursts, BitSet accepting) {
    transitions = automaton.transitions();
    squares = automaton.squares();
    this.bursts = bursts;
    this.accepting = accepting;
    counts = new BigInteger[transitions.length];
    glued = new Glued[transitions.length];
  }

  BigInteger classes(int state) {
    BigInteger count = counts[state];
    if (count == null) {
      stopIfInterrupted();
      count = BigInteger.valueOf(emptyRuns(state));
      for (int i = 1; i < transitions[state].length; i += 2) {
        count = count.add(classes(transitions[state][i]));
      }
      if (squares[state].length > 0) {
        count = BigInteger.valueOf(glue(state, spend(count)));
      }
      counts[state] = count;
    }
    return count;
  }

  private int emptyRuns(int state) {
    return accepting.get(state) ? 1 : 0;
  }

  private int spend(BigInteger classes) {
    int bounded = classes.min(BigInteger.valueOf(Limits.TABLE + 1L)).intValue();
    entries.spend(bounded);
    return bounded;
  }

  /** For each class after both bursts of a square, its two orders are one class. */
  private int glue(int state, int pairs) {
    Partition same = new Partition(pairs);
    int[] row = squares[state];
    for (int i = 0; i < row.length; i += 3) {
      for (int rest = spend(classes(row[i + 2])) - 1; rest >= 0; rest--) {
        stopIfInterrupted();
        same.join(
            pairOf(state, runOf(row[i + 2], rest, row[i], row[i + 1])),
            pairOf(state, runOf(row[i + 2], rest, row[i + 1], row[i])));
      }
    }
    glued[state] =
        new Glued(
            same.numbers(),
            IntStream.range(0, pairs).filter(pair -> same.least(pair) == pair).toArray());
    return same.parts();
  }

  /** Two bursts, and then a run of a state's class. */
  private List<Integer> runOf(int state, int number, int first, int second) {
    List<Integer> run = new ArrayList<>(List.of(first, second));
    int rest = number;
    for (int at = state; ; ) {
      Glued table = glued[at];
      rest = (table == null ? rest : table.pairOfClass()[rest]) - emptyRuns(at);
      if (rest < 0) {
        return run;
      }
      int[] row = transitions[at];
      int i = 0;
      for (; rest >= classes(row[i + 1]).intValue(); i += 2) {
        rest -= classes(row[i + 1]).intValue();
      }
      run.add(row[i]);
      at = row[i + 1];
    }
  }

  /** The pair of a complete run, which is used up. */
  private int pairOf(int state, List<Integer> run) {
    int[] row = transitions[state];
    int offset = emptyRuns(state);
    for (int i = 0; !run.isEmpty(); i += 2) {
      if (takeFirst(row, i, run)) {
        int pair = pairOf(row[i + 1], run);
        Glued table = glued[row[i + 1]];
        return offset + (table == null ? pair : table.classOfPair()[pair]);
      }
      offset += classes(row[i + 1]).intValue();
    }
    return 0;
  }

  /**
   * Removes a transition's burst if the run can begin with it. A steady one passes all that it does
   * not conflict with, and an unsteady one must be the first of the state's bursts in the run.
   */
  private boolean takeFirst(int[] row, int transition, List<Integer> run) {
    int burst = row[transition];
    boolean steady = bursts.isSteady(burst);
    for (int place = 0; place < run.size(); place++) {
      int other = run.get(place);
      if (other == burst) {
        run.remove(place);
        return true;
      } else if (steady ? bursts.conflicts(burst).get(other) : lists(row, other)) {
        return false;
      }
    }
    return false;
  }

  private static boolean lists(int[] row, int burst) {
    int i = 0;
    while (i < row.length && row[i] != burst) {
      i += 2;
    }
    return i < row.length;
  }
}

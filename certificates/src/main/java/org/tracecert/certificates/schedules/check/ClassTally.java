package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.Runs;

/**
 * Counts the classes of each state of a valid automaton of normal forms. A state has the empty run
 * if it accepts, and the pairs of a transition and a class of its target. Only a square makes two
 * pairs one class. It changes nothing past the state's exit, the first state that all its runs
 * pass, so classes are numbered one by one only from a state with squares to its exit.
 */
final class ClassTally {
  private static final int[] NONE = {};

  /** What is known of a state. One without classes is never passed, so it needs no exit. */
  private static final class Tally {
    BigInteger classes = BigInteger.ONE;
    int[] row = NONE;
    int emptyRuns;
    Tally exit = this;
    int exitsToTheEnd;

    /** With squares, the class of each pair and a pair of each class, up to the exit. */
    int[] classOfPair = NONE;

    int[] pairOfClass = NONE;

    /** The classes from here to a state that all runs pass. */
    long upTo(Tally stop) {
      return (stop.classes.equals(BigInteger.ONE) ? classes : classes.divide(stop.classes))
          .longValueExact();
    }

    /** Looks up the part of a number that comes before the exit, and keeps the rest. */
    long through(int[] table, long number, Tally stop) {
      long tails = table.length == 0 ? 0 : exit.upTo(stop);
      return tails == 0
          ? number
          : Math.multiplyExact(table[(int) (number / tails)], tails) + number % tails;
    }
  }

  private final Runs.NormalForms automaton;
  private final Bursts bursts;
  private final BitSet accepting;
  private final Tally[] tallies;
  private final Tally end = new Tally();
  private final Quota entries = new Quota("form-table", Limits.TABLE, "classes around squares");

  ClassTally(Runs.NormalForms automaton, Bursts bursts, BitSet accepting) {
    this.automaton = automaton;
    this.bursts = bursts;
    this.accepting = accepting;
    tallies = new Tally[automaton.transitions().length];
  }

  BigInteger classes() {
    return of(0).classes;
  }

  private Tally of(int state) {
    if (tallies[state] == null) {
      stopIfInterrupted();
      Tally tally = new Tally();
      tally.row = automaton.transitions()[state];
      tally.emptyRuns = accepting.get(state) ? 1 : 0;
      tally.classes = BigInteger.valueOf(tally.emptyRuns);
      tally.exit = accepting.get(state) ? end : tally;
      for (int i = 1; i < tally.row.length; i += 2) {
        tally.classes = tally.classes.add(follow(tally, of(tally.row[i])));
      }
      int[] squares = automaton.squares()[state];
      for (int i = 2; i < squares.length; i += 3) {
        follow(tally, of(squares[i]));
      }
      tally.exitsToTheEnd = tally.exit.exitsToTheEnd + 1;
      if (squares.length > 0 && tally.classes.signum() > 0) {
        glue(tally, squares);
      }
      tallies[state] = tally;
    }
    return tallies[state];
  }

  /** Moves the exit on until the runs of a successor pass it too, and returns their classes. */
  private static BigInteger follow(Tally tally, Tally successor) {
    Tally passed = successor;
    while (successor.classes.signum() > 0 && !tally.exit.equals(passed)) {
      if (tally.exit.equals(tally)) {
        tally.exit = passed;
      } else if (tally.exit.exitsToTheEnd > passed.exitsToTheEnd) {
        tally.exit = tally.exit.exit;
      } else {
        passed = passed.exit;
      }
    }
    return successor.classes;
  }

  private int spend(Tally tally, Tally stop) {
    int bounded =
        tally.classes.divide(stop.classes).min(BigInteger.valueOf(Limits.TABLE + 1L)).intValue();
    entries.spend(bounded);
    return bounded;
  }

  /** For each class after both bursts of a square, its two orders are one class. */
  private void glue(Tally tally, int[] squares) {
    Tally stop = tally.exit;
    int pairs = spend(tally, stop);
    Partition same = new Partition(pairs);
    for (int i = 0; i < squares.length; i += 3) {
      for (int rest = spend(of(squares[i + 2]), stop) - 1; rest >= 0; rest--) {
        stopIfInterrupted();
        List<Integer> run = new ArrayList<>(List.of(squares[i], squares[i + 1]));
        addRun(of(squares[i + 2]), rest, stop, run);
        List<Integer> swapped = new ArrayList<>(run);
        Collections.swap(swapped, 0, 1);
        same.join((int) pairOf(tally, run, stop), (int) pairOf(tally, swapped, stop));
      }
    }
    tally.classOfPair = same.numbers();
    tally.pairOfClass =
        IntStream.range(0, pairs).filter(pair -> same.least(pair) == pair).toArray();
    tally.classes = stop.classes.multiply(BigInteger.valueOf(same.parts()));
  }

  /** Adds the bursts of a run of the class with this number. */
  private void addRun(Tally from, long number, Tally stop, List<Integer> run) {
    long rest =
        from.equals(stop) ? -1 : from.through(from.pairOfClass, number, stop) - from.emptyRuns;
    for (int i = 0; rest >= 0; i += 2) {
      Tally target = of(from.row[i + 1]);
      if (rest < target.upTo(stop)) {
        run.add(from.row[i]);
        addRun(target, rest, stop, run);
      }
      rest -= target.upTo(stop);
    }
  }

  /** The pair of a run that ends at the stop. The run is used up. */
  private long pairOf(Tally from, List<Integer> run, Tally stop) {
    long offset = from.emptyRuns;
    for (int i = 0; !run.isEmpty(); i += 2) {
      Tally target = of(from.row[i + 1]);
      if (takeFirst(from.row, i, run)) {
        long rest =
            run.isEmpty() ? 0 : target.through(target.classOfPair, pairOf(target, run, stop), stop);
        return Math.addExact(offset, rest);
      }
      offset = Math.addExact(offset, target.upTo(stop));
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

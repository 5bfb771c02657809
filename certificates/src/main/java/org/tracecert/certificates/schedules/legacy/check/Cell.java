package org.tracecert.certificates.schedules.legacy.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import org.tracecert.certificates.schedules.check.Partition;

/**
 * The classes of the runs from one position on. A class is the empty run, or a move and a class
 * after it. Two are the same where they begin with the two sides of a free square.
 */
final class Cell {
  /** Asked about two moves of which each can follow the other. */
  interface Squares {
    boolean free(int move, int other);
  }

  final int classes;

  private final boolean mayEnd;
  private final int[] moves;
  private final Cell[] next;

  /** Move i and then class c is the pair {@code offset[i] + c}. Any empty run is pair 0. */
  private final int[] offset;

  private final int[] classOfPair;

  /** Takes the possible moves in increasing order, and the cell after each. */
  Cell(boolean mayEnd, int[] moves, Cell[] next, Squares squares) {
    this.mayEnd = mayEnd;
    this.moves = moves;
    this.next = next;
    offset = new int[moves.length];
    int pairs = mayEnd ? 1 : 0;
    for (int i = 0; i < moves.length; i++) {
      offset[i] = pairs;
      pairs += next[i].classes;
    }
    Partition same = new Partition(pairs);
    for (int i = 0; i < moves.length; i++) {
      stopIfInterrupted();
      for (int j = i + 1; j < moves.length; j++) {
        glue(i, j, squares, same);
      }
    }
    classes = same.parts();
    classOfPair = same.numbers();
  }

  private void glue(int i, int j, Squares squares, Partition same) {
    int thenJ = Arrays.binarySearch(next[i].moves, moves[j]);
    int thenI = Arrays.binarySearch(next[j].moves, moves[i]);
    if (thenJ >= 0 && thenI >= 0 && squares.free(moves[i], moves[j])) {
      for (int c = 0; c < next[i].next[thenJ].classes; c++) {
        same.join(offset[i] + next[i].classOf(thenJ, c), offset[j] + next[j].classOf(thenI, c));
      }
    }
  }

  private int classOf(int i, int rest) {
    return classOfPair[offset[i] + rest];
  }

  /** The class of a run, which must be complete, from its move with this index on. */
  int classOf(int[] run, int from) {
    if (from == run.length) {
      require(mayEnd, "run-complete", "a representative stops short");
      return 0;
    }
    int i = Arrays.binarySearch(moves, run[from]);
    require(i >= 0, "run-hole", "action %s of a representative cannot happen there", run[from]);
    return classOf(i, next[i].classOf(run, from + 1));
  }
}

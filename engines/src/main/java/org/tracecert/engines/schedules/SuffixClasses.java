package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The classes of the runs from one position on. Class c starts with the move {@code moves[c]}, and
 * goes on as class {@code rests[c]} of that move's child.
 *
 * @param classes for each move and each class of its child, the class here
 */
record SuffixClasses(SuffixClasses[] children, int[][] classes, int[] moves, int[] rests) {
  static final SuffixClasses BLOCKED =
      new SuffixClasses(new SuffixClasses[0], new int[0][], new int[0], new int[0]);
  static final SuffixClasses FINISHED =
      new SuffixClasses(new SuffixClasses[0], new int[0][], new int[] {-1}, new int[] {0});

  /** The squares at a position. */
  interface Squares {
    /** The number that the second move has after the first, or -1 if it cannot follow. */
    int then(int first, int second);
  }

  int count() {
    return moves.length;
  }

  /** The classes of the children, where two moves that may follow each other commute. */
  static SuffixClasses glue(SuffixClasses[] children, Squares squares) {
    int[] starts = new int[children.length + 1];
    for (int move = 0; move < children.length; move++) {
      starts[move + 1] = starts[move] + children[move].count();
    }
    IntUnionFind components = new IntUnionFind(starts[children.length]);
    for (int j = 0; j < children.length; j++) {
      for (int k = j + 1; k < children.length && children[j].count() > 0; k++) {
        if (children[k].count() > 0 && squares.then(j, k) >= 0 && squares.then(k, j) >= 0) {
          int[] viaJ = children[j].classes()[squares.then(j, k)];
          int[] viaK = children[k].classes()[squares.then(k, j)];
          for (int c = 0; c < viaJ.length; c++) {
            components.connect(starts[j] + viaJ[c], starts[k] + viaK[c]);
          }
        }
      }
    }
    return number(children, components);
  }

  private static SuffixClasses number(SuffixClasses[] children, IntUnionFind components) {
    IntArrayList numbers = new IntArrayList();
    IntArrayList moves = new IntArrayList();
    IntArrayList rests = new IntArrayList();
    int[][] classes = new int[children.length][];
    for (int move = 0; move < children.length; move++) {
      classes[move] = new int[children[move].count()];
      for (int rest = 0; rest < classes[move].length; rest++) {
        int root = components.root(numbers.size());
        classes[move][rest] = root < numbers.size() ? numbers.getInt(root) : moves.size();
        numbers.add(classes[move][rest]);
        if (classes[move][rest] == moves.size()) {
          moves.add(move);
          rests.add(rest);
        }
      }
    }
    return new SuffixClasses(children, classes, moves.toIntArray(), rests.toIntArray());
  }
}

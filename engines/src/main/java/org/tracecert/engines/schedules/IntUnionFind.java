package org.tracecert.engines.schedules;

/** Union-find on plain numbers, for inner loops. The root of a component is its least member. */
final class IntUnionFind {
  /** How far below each number its parent is. */
  private final int[] drop;

  IntUnionFind(int size) {
    drop = new int[size];
  }

  int root(int member) {
    int root = member;
    while (drop[root] > 0) {
      root -= drop[root];
    }
    drop[member] = member - root;
    return root;
  }

  void connect(int left, int right) {
    int a = root(left);
    int b = root(right);
    drop[Math.max(a, b)] = Math.abs(a - b);
  }
}

package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the classes for {@link RelationChecker#requireCoherent}, where a witness brings none. They
 * are verified there, so nothing here has to be trusted. Two contexts get one class if equivalent
 * words lead to them, so the classes pass whenever any do.
 */
final class SwapCongruence {
  private final RelationTable table;

  /** A forest with a tree for each class, and -1 for a context that no word reaches. */
  private final int[] parent;

  private SwapCongruence(RelationTable table) {
    this.table = table;
    parent = new int[table.contexts()];
    Arrays.fill(parent, -1);
  }

  static int[] classes(RelationTable table) {
    SwapCongruence forest = new SwapCongruence(table);
    for (int q : forest.plantReachable()) {
      stopIfInterrupted();
      for (int a = 0; a < table.letters(); a++) {
        for (int b : table.overtakers(q, a).stream().toArray()) {
          forest.merge(table.next(table.next(q, a), b), table.next(table.next(q, b), a));
        }
      }
    }
    return IntStream.range(0, table.contexts())
        .map(q -> forest.parent[q] < 0 ? -1 : forest.root(q))
        .toArray();
  }

  private List<Integer> plantReachable() {
    List<Integer> reached = new ArrayList<>(List.of(TraceDefinition.START));
    parent[TraceDefinition.START] = TraceDefinition.START;
    for (int i = 0; i < reached.size(); i++) {
      for (int a = 0; a < table.letters(); a++) {
        int next = table.next(reached.get(i), a);
        if (parent[next] < 0) {
          parent[next] = next;
          reached.add(next);
        }
      }
    }
    return reached;
  }

  private void merge(int one, int other) {
    for (Deque<int[]> pairs = new ArrayDeque<>(List.<int[]>of(new int[] {one, other}));
        !pairs.isEmpty(); ) {
      int[] pair = pairs.remove();
      if (root(pair[0]) != root(pair[1])) {
        parent[root(pair[0])] = root(pair[1]);
        IntStream.range(0, table.letters())
            .forEach(a -> pairs.add(new int[] {table.next(pair[0], a), table.next(pair[1], a)}));
      }
    }
  }

  private int root(int context) {
    int q = context;
    while (parent[q] != q) {
      parent[q] = parent[parent[q]];
      q = parent[q];
    }
    return q;
  }
}

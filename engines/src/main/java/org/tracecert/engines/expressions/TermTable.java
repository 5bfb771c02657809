package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.kernel.expressions.Expr;

/** Writes expressions into a certificate, each subexpression once. */
final class TermTable {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expr, Integer> entries = new HashMap<>();

  List<Node> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  int[][] rows(Collection<? extends Collection<Expr>> rows) {
    return rows.stream()
        .map(row -> row.stream().mapToInt(this::entry).toArray())
        .toArray(int[][]::new);
  }

  private int entry(Expr e) {
    Integer known = entries.get(e);
    if (known != null) {
      return known;
    }
    int[] of =
        switch (e.op()) {
          case ZERO, ONE -> new int[0];
          case LETTER -> new int[] {e.letter()};
          case STAR -> new int[] {entry(e.left())};
          case SUM, SEQUENCE, PARALLEL -> new int[] {entry(e.left()), entry(e.right())};
        };
    nodes.add(new Node(Node.Operator.valueOf(e.op().name()), of));
    entries.put(e, nodes.size() - 1);
    return nodes.size() - 1;
  }
}

package org.tracecert.smt.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** A relation on events: for each pair, the condition under which it has that pair. */
final class SymbolicRelation {
  /** Gives the condition of a pair. */
  interface Cells {
    String at(int from, int to);
  }

  private final Gates gates;
  private final String[][] cells;

  SymbolicRelation(Gates gates, int size, Cells cells) {
    this.gates = gates;
    this.cells = new String[size][size];
    for (int from = 0; from < size; from++) {
      Script.stopIfInterrupted();
      for (int to = 0; to < size; to++) {
        this.cells[from][to] = cells.at(from, to);
      }
    }
  }

  String at(int from, int to) {
    return cells[from][to];
  }

  /** Another relation on the same events. */
  SymbolicRelation with(Cells other) {
    return new SymbolicRelation(gates, cells.length, other);
  }

  SymbolicRelation combine(SymbolicRelation other, BinaryOperator<String> operator) {
    return with((a, b) -> operator.apply(at(a, b), other.at(a, b)));
  }

  SymbolicRelation minus(SymbolicRelation other) {
    return combine(
        other, (own, theirs) -> own.equals(Terms.FALSE) ? own : gates.and(own, gates.not(theirs)));
  }

  SymbolicRelation then(SymbolicRelation other) {
    int[][] successors = new int[cells.length][];
    Arrays.setAll(
        successors,
        a -> IntStream.range(0, cells.length).filter(c -> !at(a, c).equals(Terms.FALSE)).toArray());
    return with(
        (a, b) -> {
          List<String> ways = new ArrayList<>();
          for (int c : successors[a]) {
            ways.add(gates.and(other.at(c, b), at(a, c)));
          }
          return gates.or(ways);
        });
  }

  SymbolicRelation inverse() {
    return with((a, b) -> at(b, a));
  }

  SymbolicRelation domain() {
    return with((a, b) -> a == b ? gates.or(Arrays.asList(cells[a])) : Terms.FALSE);
  }

  /** Warshall's algorithm, which is exact wherever the closure stands in a model. */
  SymbolicRelation closure() {
    SymbolicRelation paths = this;
    for (int event = 0; event < cells.length; event++) {
      paths = paths.through(event);
    }
    return paths;
  }

  private SymbolicRelation through(int c) {
    return with(
        (a, b) -> a == c || b == c ? at(a, b) : gates.or(gates.and(at(a, c), at(c, b)), at(a, b)));
  }

  String isEmpty() {
    return gates.not(gates.or(Arrays.stream(cells).flatMap(Arrays::stream).toList()));
  }

  String isIrreflexive() {
    return gates.not(gates.or(IntStream.range(0, cells.length).mapToObj(a -> at(a, a)).toList()));
  }
}

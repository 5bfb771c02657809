package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.expressions.Node;

/** An expression as the threads of its outermost parallel composition, each with its own table. */
record ThreadedExpression(List<List<Node>> threads) {
  static ThreadedExpression of(List<Node> syntax) {
    List<List<Node>> threads = new ArrayList<>();
    collect(syntax, syntax.size() - 1, threads);
    return new ThreadedExpression(threads);
  }

  private static void collect(List<Node> syntax, int entry, List<List<Node>> threads) {
    Node node = syntax.get(entry);
    if (node.op() == Node.Operator.PARALLEL) {
      Arrays.stream(node.of()).forEach(side -> collect(syntax, side, threads));
    } else {
      threads.add(new ArrayList<>());
      copy(syntax, entry, threads.get(threads.size() - 1));
    }
  }

  private static int copy(List<Node> syntax, int entry, List<Node> table) {
    Node node = syntax.get(entry);
    int[] operands = Arrays.stream(node.operands()).map(of -> copy(syntax, of, table)).toArray();
    table.add(operands.length == 0 ? node : new Node(node.op(), operands));
    return table.size() - 1;
  }

  boolean hasInnerParallel() {
    return threads.stream()
        .flatMap(List::stream)
        .anyMatch(node -> node.op() == Node.Operator.PARALLEL);
  }

  static BitSet letters(List<Node> table) {
    BitSet letters = new BitSet();
    table.stream()
        .filter(node -> node.op() == Node.Operator.LETTER)
        .forEach(node -> letters.set(node.of()[0]));
    return letters;
  }

  /** Threads that share no letter, even through others, can be searched apart. */
  List<BitSet> lettersByGroup() {
    List<BitSet> groups = new ArrayList<>();
    for (List<Node> thread : threads) {
      BitSet group = letters(thread);
      groups.stream().filter(group::intersects).toList().forEach(group::or);
      groups.removeIf(group::intersects);
      groups.add(group);
    }
    return groups;
  }

  /** The same, with 1 for every other letter. */
  ThreadedExpression keeping(BitSet kept) {
    UnaryOperator<Node> erase =
        node ->
            node.op() == Node.Operator.LETTER && !kept.get(node.of()[0])
                ? Node.make(Node.Operator.ONE)
                : node;
    return new ThreadedExpression(
        threads.stream().map(thread -> thread.stream().map(erase).toList()).toList());
  }
}

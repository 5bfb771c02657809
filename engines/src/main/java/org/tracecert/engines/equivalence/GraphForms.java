package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tracecert.kernel.traces.Normalized;

/** Normal forms read off the dependence graph (section 2.3.1 of Maarand's thesis). */
final class GraphForms {
  private GraphForms() {}

  /** An event's step is the length of the longest path to it. */
  static Normalized foata(Precedence graph) {
    int[] step = new int[graph.size()];
    graph.edges((from, to) -> step[to] = Math.max(step[to], step[from] + 1));
    int[] sizes = new int[Arrays.stream(step).max().orElse(-1) + 1];
    Arrays.stream(step).forEach(s -> sizes[s]++);
    int[] ends = sizes.clone();
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] order = new int[step.length];
    for (int event = 0; event < step.length; event++) {
      order[--ends[step[event]]] = event;
    }
    IntComparator letters = graph.letterOrder();
    for (int s = 0; s < sizes.length; s++) {
      IntArrays.quickSort(order, ends[s], ends[s] + sizes[s], letters);
    }
    return new Normalized(order, sizes);
  }

  /** Takes, again and again, the least event that waits for no other. */
  static Normalized lex(Precedence graph) {
    int[] waitsFor = new int[graph.size()];
    int[] start = new int[graph.size() + 1];
    graph.edges(
        (from, to) -> {
          waitsFor[to]++;
          start[from]++;
        });
    Arrays.parallelPrefix(start, Math::addExact);
    int[] successors = new int[start[graph.size()]];
    graph.edges((from, to) -> successors[--start[from]] = to);

    IntPriorityQueue ready = new IntHeapPriorityQueue(graph.letterOrder());
    IntStream.range(0, graph.size()).filter(event -> waitsFor[event] == 0).forEach(ready::enqueue);
    int[] order = new int[graph.size()];
    for (int position = 0; position < order.length; position++) {
      int event = ready.dequeueInt();
      order[position] = event;
      for (int edge = start[event]; edge < start[event + 1]; edge++) {
        if (--waitsFor[successors[edge]] == 0) {
          ready.enqueue(successors[edge]);
        }
      }
    }
    return new Normalized(order, new int[0]);
  }
}

package org.tracecert.kernel.traces;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Normal forms read off the dependence graph, in time near linear in its edges. They are the forms
 * that {@link InsertionForms} defines.
 */
public final class GraphForms {
  private GraphForms() {}

  /** An event's step is the length of the longest path to it. */
  public static Normalized foata(DependenceGraph graph) {
    int[] step = new int[graph.size()];
    graph.edges((from, to) -> step[to] = Math.max(step[to], step[from] + 1));
    int[] sizes = new int[Arrays.stream(step).max().orElse(-1) + 1];
    Arrays.stream(step).forEach(s -> sizes[s]++);
    int[] starts = sizes.clone();
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[step.length];
    for (int event = 0; event < step.length; event++) {
      order[--starts[step[event]]] = event;
    }
    IntUnaryOperator ranks = graph.ranks();
    long[] keys = new long[Arrays.stream(sizes).max().orElse(0)];
    for (int s = 0; s < sizes.length; s++) {
      for (int i = 0; i < sizes[s]; i++) {
        keys[i] = key(ranks, order[starts[s] + i]);
      }
      Arrays.sort(keys, 0, sizes[s]);
      for (int i = 0; i < sizes[s]; i++) {
        order[starts[s] + i] = event(keys[i]);
      }
    }
    return new Normalized(order, sizes);
  }

  /** Takes, again and again, the least event that waits for no other. */
  public static Normalized lex(DependenceGraph graph) {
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

    IntUnaryOperator ranks = graph.ranks();
    LongHeap ready = new LongHeap();
    for (int event = 0; event < waitsFor.length; event++) {
      if (waitsFor[event] == 0) {
        ready.add(key(ranks, event));
      }
    }
    int[] order = new int[graph.size()];
    for (int position = 0; position < order.length; position++) {
      int event = event(ready.removeLeast());
      order[position] = event;
      for (int edge = start[event]; edge < start[event + 1]; edge++) {
        if (--waitsFor[successors[edge]] == 0) {
          ready.add(key(ranks, successors[edge]));
        }
      }
    }
    return new Normalized(order, new int[0]);
  }

  /** The event with its rank in front, so that keys compare as their letters do. */
  private static long key(IntUnaryOperator ranks, int event) {
    return (long) ranks.applyAsInt(event) << Integer.SIZE | event;
  }

  private static int event(long key) {
    return (int) key;
  }
}

package org.tracecert.engines.live.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;

/** Tarjan's search for strongly connected components, without recursion. */
abstract class ArenaComponents {
  private static final int CLOSED = Integer.MAX_VALUE;

  /** For each vertex: 0 before the search meets it, then its low link, and at last closed. */
  private final IntArrayList low = new IntArrayList();

  private final IntArrayList open = new IntArrayList();
  private int visited;

  private static final class Frame {
    final int vertex;
    final int index;
    final int[] successors;
    int next;

    Frame(int vertex, int index, int[] successors) {
      this.vertex = vertex;
      this.index = index;
      this.successors = successors;
    }
  }

  abstract int[] successors(int vertex);

  /** Called once the search below an edge is over. Returns whether the vertex's others matter. */
  boolean afterEdge(int vertex, int successor) {
    return true;
  }

  /** Called for each component, after all those that it leads to. */
  abstract void close(IntList component);

  /** Called when the search is done with a vertex, which may be long before it is closed. */
  void afterVertex(int vertex) {}

  final void search(int root) {
    Deque<Frame> path = new ArrayDeque<>();
    if (isNew(root)) {
      path.push(enter(root));
    }
    while (!path.isEmpty()) {
      Frame frame = path.element();
      if (frame.next == frame.successors.length) {
        leave(path.pop());
        continue;
      }
      int successor = frame.successors[frame.next];
      if (isNew(successor)) {
        path.push(enter(successor));
      } else {
        low.set(frame.vertex, Math.min(low.getInt(frame.vertex), low.getInt(successor)));
        frame.next = afterEdge(frame.vertex, successor) ? frame.next + 1 : frame.successors.length;
      }
    }
  }

  private boolean isNew(int vertex) {
    return vertex >= low.size() || low.getInt(vertex) == 0;
  }

  private Frame enter(int vertex) {
    while (low.size() <= vertex) {
      low.add(0);
    }
    low.set(vertex, ++visited);
    open.add(vertex);
    return new Frame(vertex, visited, successors(vertex));
  }

  private void leave(Frame frame) {
    afterVertex(frame.vertex);
    if (low.getInt(frame.vertex) == frame.index) {
      int from = open.lastIndexOf(frame.vertex);
      IntList component = open.subList(from, open.size());
      for (int i = 0; i < component.size(); i++) {
        low.set(component.getInt(i), CLOSED);
      }
      close(component);
      open.size(from);
    }
  }
}

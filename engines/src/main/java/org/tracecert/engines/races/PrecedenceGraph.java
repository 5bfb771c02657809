package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * What has to precede what in a reordering that leaves two accesses next. The nodes are the events
 * and the end of the reordering. Edges come from the log, or are assumed, on a stack.
 */
final class PrecedenceGraph {
  private static final int NONE = IndexedLog.NONE;

  /** The node for the end. The events that have to run are those with a path to it. */
  final int end;

  private final IndexedLog index;
  private final int[] source;

  /** Each node's incoming edges are a list, from {@link #newest} through {@link #older}. */
  private final int[] newest;

  private final IntArrayList older = new IntArrayList();
  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();

  PrecedenceGraph(IndexedLog index, int first, int second) {
    this.index = index;
    end = index.size;
    source = IndexedLog.filled(end);
    newest = IndexedLog.filled(end + 1);
    Log log = index.log;
    int[] lastOfThread = IndexedLog.filled(index.threads());
    int[] lastWrite = IndexedLog.filled(index.names);
    Int2ObjectMap<IntArrayList> forks = new Int2ObjectOpenHashMap<>();
    for (int event = 0; event < end; event++) {
      Op op = log.op(event);
      int thread = index.thread(event);
      IntArrayList waitsFor =
          Objects.requireNonNullElseGet(forks.remove(thread), IntArrayList::new);
      waitsFor.add(lastOfThread[thread]);
      if (op == Op.JOIN && index.target(event) != NONE) {
        waitsFor.add(lastOfThread[index.target(event)]);
      } else if (op == Op.FORK) {
        forks.computeIfAbsent(index.target(event), unused -> new IntArrayList()).add(event);
      }
      for (int i = 0; i < waitsFor.size(); i++) {
        if (waitsFor.getInt(i) != NONE) {
          push(waitsFor.getInt(i), event == first || event == second ? end : event);
        }
      }
      lastOfThread[thread] = event;
      source[event] = IndexedLog.reads(op) ? lastWrite[log.operand(event)] : NONE;
      if (source[event] != NONE) {
        push(source[event], event);
      }
      if (IndexedLog.writes(op)) {
        lastWrite[log.operand(event)] = event;
      }
    }
    push(end, first);
    push(end, second);
  }

  /** The write that a read reads in the log, or {@code NONE}. */
  int source(int read) {
    return source[read];
  }

  /** The number that the next edge gets. */
  int edges() {
    return from.size();
  }

  void push(int before, int after) {
    older.add(newest[after]);
    newest[after] = edges();
    from.add(before);
    to.add(after);
  }

  void pop() {
    newest[to.popInt()] = older.popInt();
    from.popInt();
  }

  /**
   * The nodes with a path to the end, each as near to its place in the log as the edges allow. The
   * end is last, unless they have a cycle: then it is missing, like all nodes after the cycle.
   */
  IntArrayList arrange() {
    BitSet needed = ancestorsOfEnd();
    BitSet placed = new BitSet(end + 1);
    IntArrayList order = new IntArrayList();
    Int2ObjectMap<IntArrayList> waitingFor = new Int2ObjectOpenHashMap<>();
    IntHeapPriorityQueue candidates = new IntHeapPriorityQueue();
    for (int next = needed.nextSetBit(0); next >= 0; next = needed.nextSetBit(next + 1)) {
      candidates.enqueue(next);
      while (!candidates.isEmpty()) {
        int node = candidates.dequeueInt();
        int blocking = edgeFromOutside(placed, node);
        if (blocking != NONE) {
          waitingFor.computeIfAbsent(from.getInt(blocking), unused -> new IntArrayList()).add(node);
          continue;
        }
        placed.set(node);
        order.add(node);
        IntArrayList woken = waitingFor.remove(node);
        if (woken != null) {
          woken.forEach(candidates::enqueue);
        }
      }
    }
    return order;
  }

  /**
   * For an arrangement that lacks the end: a path that comes back to its first node and leads to
   * the end. Its edges are added to {@code used}.
   */
  int[] cycle(IntArrayList arranged, BitSet used, int firstAssumed) {
    BitSet placed = new BitSet(end + 1);
    arranged.forEach(placed::set);
    BitSet seen = new BitSet(end + 1);
    IntArrayList backwards = new IntArrayList();
    BitSet assumedInto = new BitSet();
    int node = end;
    while (!seen.get(node)) {
      seen.set(node);
      backwards.add(node);
      int edge = edgeFromOutside(placed, node);
      if (edge >= firstAssumed) {
        used.set(edge - firstAssumed);
        assumedInto.set(node);
      }
      node = from.getInt(edge);
    }
    backwards.add(node);
    return shortened(backwards, assumedInto);
  }

  /** Reverses the path, and leaves out the nodes at which it only goes on in one thread. */
  private int[] shortened(IntArrayList backwards, BitSet assumedInto) {
    int last = backwards.size() - 1;
    int start = backwards.getInt(last);
    IntArrayList path = IntArrayList.of(start);
    for (int i = last - 1; i >= 0; i--) {
      int node = backwards.getInt(i);
      if (i == 0
          || node == start
          || assumedInto.get(node)
          || !inThread(backwards.getInt(i + 1), node)
          || !inThread(node, backwards.getInt(i - 1))) {
        path.add(node);
      }
    }
    return path.toIntArray();
  }

  /**
   * For each event, the clock of events that precede it. It may lack some for an event that is not
   * arranged. An event that the end precedes gets null.
   */
  @Nullable VectorClock[] clocks(IntArrayList arranged) {
    @Nullable VectorClock[] clocks = new VectorClock[end + 1];
    BitSet done = new BitSet(end + 1);
    done.set(end);
    IntConsumer compute =
        event -> {
          if (!done.get(event)) {
            clocks[event] = clock(event, clocks, done);
            done.set(event);
          }
        };
    arranged.forEach(compute);
    IntStream.range(0, end).forEach(compute);
    return clocks;
  }

  private @Nullable VectorClock clock(int event, @Nullable VectorClock[] clocks, BitSet done) {
    VectorClock clock = VectorClock.ZERO;
    for (int edge = newest[event]; edge != NONE; edge = older.getInt(edge)) {
      int before = from.getInt(edge);
      VectorClock known = done.get(before) ? clocks[before] : VectorClock.ZERO;
      if (known == null) {
        return null;
      }
      if (!inThread(before, event)) {
        clock = clock.learning(index.thread(before), before, known);
      } else {
        clock = clock.width() == 0 ? known : clock.join(known);
      }
    }
    return clock;
  }

  private boolean inThread(int before, int after) {
    return before < after && after < end && index.thread(before) == index.thread(after);
  }

  /** The oldest edge into the node from one that is not placed, or {@code NONE}. */
  private int edgeFromOutside(BitSet placed, int node) {
    int found = NONE;
    for (int edge = newest[node]; edge != NONE; edge = older.getInt(edge)) {
      found = placed.get(from.getInt(edge)) ? found : edge;
    }
    return found;
  }

  private BitSet ancestorsOfEnd() {
    BitSet reached = new BitSet(end + 1);
    reached.set(end);
    IntArrayList open = IntArrayList.of(end);
    while (!open.isEmpty()) {
      for (int edge = newest[open.popInt()]; edge != NONE; edge = older.getInt(edge)) {
        int before = from.getInt(edge);
        if (!reached.get(before)) {
          reached.set(before);
          open.add(before);
        }
      }
    }
    return reached;
  }
}

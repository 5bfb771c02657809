package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;

/** The dependence graph of a recorded execution under {@code memory} or {@code tso}. */
record LogPrecedence(LogRelation relation, Log log, Budget budget) implements Precedence {
  private static final int NONE = -1;

  /** Events of one lane keep their order. A thread has one for its commits and one for the rest. */
  static int lane(Log log, int event) {
    return 2 * log.thread(event) + (log.op(event) == Op.COMMIT ? 1 : 0);
  }

  @Override
  public int size() {
    return log.size();
  }

  @Override
  public void edges(Edges out) {
    Pass pass = new Pass(out);
    for (int event = 0; event < size(); event++) {
      budget.tick();
      pass.visit(event);
    }
  }

  @Override
  public IntComparator letterOrder() {
    int[] rank = ThreadOrder.ranks(log);
    return (one, other) -> {
      int byThread = Integer.compare(rank[log.thread(one)], rank[log.thread(other)]);
      return byThread != 0 ? byThread : log.op(one).compareTo(log.op(other));
    };
  }

  /** A write in a store buffer, and the reads that took their value from it there. */
  private record Store(int write, IntList reads) {}

  private final class Pass {
    private final Edges out;
    private final int[] lastInLane = filled(2 * log.names().size());
    private final int[] lastOnLock = filled(log.names().size());
    private final int[] lastWrite = filled(log.names().size());

    /** The reads of each variable since its last write, as a chain through {@link #earlierRead}. */
    private final int[] lastRead = filled(log.names().size());

    private final int[] earlierRead = new int[size()];

    /** Events of other lanes that the next event of a lane has to follow. */
    private final @Nullable IntList[] awaited = new IntList[lastInLane.length];

    private final Map<Integer, Deque<Store>> buffers = new HashMap<>();

    /** The newest buffered write, by thread and variable. */
    private final Long2ObjectMap<Store> newest = new Long2ObjectOpenHashMap<>();

    Pass(Edges out) {
      this.out = out;
    }

    void visit(int event) {
      int lane = lane(log, event);
      int operand = log.operand(event);
      edge(lastInLane[lane], event);
      IntList waiting = awaited[lane];
      if (waiting != null) {
        awaited[lane] = null;
        waiting.forEach(earlier -> out.add(earlier, event));
      }
      switch (log.op(event)) {
        case R -> read(event, operand);
        case W -> write(event, operand);
        case COMMIT -> commit(event, operand);
        case ACQ, REL -> {
          orderWithCommits(log.thread(event), event);
          edge(lastOnLock[operand], event);
          lastOnLock[operand] = event;
        }
        case FORK, JOIN -> {
          orderWithCommits(log.thread(event), event);
          orderWithCommits(operand, event);
          orderWith(2 * operand, event);
        }
        default -> {}
      }
      lastInLane[lane] = event;
    }

    private void read(int event, int variable) {
      Store buffered = newest.isEmpty() ? null : newest.get(key(event));
      if (buffered != null) {
        buffered.reads().add(event);
        return;
      }
      edgeBetweenThreads(lastWrite[variable], event);
      chain(event, variable);
    }

    private void write(int event, int variable) {
      if (relation == LogRelation.MEMORY) {
        reachMemory(event, variable);
        return;
      }
      Store store = new Store(event, new IntArrayList());
      buffers.computeIfAbsent(log.thread(event), unused -> new ArrayDeque<>()).add(store);
      newest.put(key(event), store);
    }

    /** A read from the buffer counts as a read from memory right after its write gets there. */
    private void commit(int event, int variable) {
      Store store = Objects.requireNonNull(buffers.get(log.thread(event))).remove();
      newest.remove(key(event), store);
      edge(store.write(), event);
      reachMemory(event, variable);
      store.reads().forEach(read -> chain(read, variable));
    }

    private void reachMemory(int event, int variable) {
      edge(lastWrite[variable], event);
      for (int read = lastRead[variable]; read != NONE; read = earlierRead[read]) {
        edgeBetweenThreads(read, event);
      }
      lastRead[variable] = NONE;
      lastWrite[variable] = event;
    }

    private void chain(int read, int variable) {
      earlierRead[read] = lastRead[variable];
      lastRead[variable] = read;
    }

    private void orderWithCommits(int thread, int event) {
      if (relation == LogRelation.TSO) {
        orderWith(2 * thread + 1, event);
      }
    }

    /** Keeps the event in its place among all events of the lane. */
    private void orderWith(int lane, int event) {
      edge(lastInLane[lane], event);
      IntList waiting = awaited[lane];
      if (waiting == null) {
        waiting = new IntArrayList();
        awaited[lane] = waiting;
      }
      waiting.add(event);
    }

    private void edge(int from, int to) {
      if (from != NONE) {
        out.add(from, to);
      }
    }

    /** Within a thread, the lanes and each write's edge to its commit order all that must be. */
    private void edgeBetweenThreads(int from, int to) {
      if (from != NONE && (relation == LogRelation.MEMORY || log.thread(from) != log.thread(to))) {
        out.add(from, to);
      }
    }

    private long key(int event) {
      return (long) log.thread(event) << 32 | log.operand(event);
    }
  }

  private static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }
}

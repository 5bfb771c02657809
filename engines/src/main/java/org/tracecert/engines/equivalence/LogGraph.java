package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.DependenceGraph;
import org.tracecert.kernel.traces.ResourceOrder;
import org.tracecert.kernel.traces.ResourceOrder.Sharers;

/**
 * The relations {@code memory} and {@code tso} as uses of resources, from which the kernel makes a
 * log's dependence graph. The resources are variables, locks and lanes. A thread has one lane for
 * its commits and one for its other events.
 */
public record LogGraph(LogRelation relation, Log log, Budget budget) implements DependenceGraph {
  private static final int OPS = Op.values().length;

  static int lanes(Log log) {
    return 2 * log.names().size();
  }

  /** It is negative if the thread is. */
  static int lane(int thread, Op op) {
    return op == Op.COMMIT ? commitLane(thread) : programLane(thread);
  }

  private static int programLane(int thread) {
    return 2 * thread;
  }

  private static int commitLane(int thread) {
    return 2 * thread + 1;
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

  /** By thread, and then by op. */
  @Override
  public IntUnaryOperator ranks() {
    int[] threads = ThreadOrder.ranks(log);
    return event -> Math.multiplyExact(threads[log.thread(event)], OPS) + log.op(event).ordinal();
  }

  /** A write in a store buffer, and the reads that took their value from it there. */
  private record Store(int write, IntList reads) {}

  private final class Pass {
    private final boolean tso = relation == LogRelation.TSO;
    private final Edges out;
    private final ResourceOrder lanes;
    private final ResourceOrder locks;
    private final ResourceOrder variables;
    private final Map<Integer, Deque<Store>> buffers = new HashMap<>();

    /** The newest buffered write, by thread and variable. */
    private final Long2ObjectMap<Store> newest = new Long2ObjectOpenHashMap<>();

    /** The order of the edges decides which conflict a certificate names. */
    Pass(Edges out) {
      this.out = out;
      int names = log.names().size();
      lanes = new ResourceOrder(lanes(log), Sharers.OLDEST_FIRST, out);
      locks = new ResourceOrder(names, Sharers.NEWEST_FIRST, out);
      variables = new ResourceOrder(names, Sharers.NEWEST_FIRST, tso ? this::betweenThreads : out);
    }

    void visit(int event) {
      int thread = log.thread(event);
      int operand = log.operand(event);
      Op op = log.op(event);
      lanes.exclusive(lane(thread, op), event);
      switch (op) {
        case R, VR -> read(event, operand);
        case W, VW, RMW -> write(event, operand);
        case COMMIT -> commit(event, operand);
        case ACQ, REL -> {
          fence(thread, event);
          locks.exclusive(operand, event);
        }
        case RACQ, RREL -> {
          fence(thread, event);
          locks.shared(operand, event);
        }
        case FORK, JOIN -> {
          fence(thread, event);
          fence(operand, event);
          lanes.shared(programLane(operand), event);
        }
        default -> {}
      }
    }

    private void read(int event, int variable) {
      Store buffered = newest.isEmpty() ? null : newest.get(key(event));
      if (buffered == null) {
        variables.shared(variable, event);
      } else {
        buffered.reads().add(event);
      }
    }

    private void write(int event, int variable) {
      if (!tso) {
        variables.exclusive(variable, event);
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
      out.add(store.write(), event);
      variables.exclusive(variable, event);
      store.reads().forEach(read -> variables.holdUpNextOwner(variable, read));
    }

    /** Keeps the event in its place among the thread's commits. */
    private void fence(int thread, int event) {
      if (tso) {
        lanes.shared(commitLane(thread), event);
      }
    }

    /** A thread's reads are independent of its own commits, and its commits are in one lane. */
    private void betweenThreads(int from, int to) {
      if (log.thread(from) != log.thread(to)) {
        out.add(from, to);
      }
    }

    private long key(int event) {
      return (long) log.thread(event) << Integer.SIZE | log.operand(event);
    }
  }
}

package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.ThreadEdge.Kind;

/** One of the two threads, and what it can do while the other stands still with some lock set. */
final class ThreadSide {
  private static final long FAR = Integer.MAX_VALUE;

  private final ThreadGraph graph;
  private final List<BitSet> opposed;
  private final Budget budget;
  private final BitSet handOvers;
  private final @Nullable BitSet[] passed;
  private final Map<Integer, ThreadEdge[]> shortest = new HashMap<>();

  ThreadSide(ThreadGraph graph, ThreadGraph other, Budget budget) {
    this.graph = graph;
    this.opposed = other.lockSets();
    this.budget = budget;
    this.handOvers = findHandOvers();
    this.passed = new BitSet[opposed.size()];
  }

  ThreadGraph graph() {
    return graph;
  }

  /** Whether the thread can follow an edge while the other holds the given lock set. */
  boolean allows(ThreadEdge edge, int otherLockSet) {
    return switch (edge.kind()) {
      case ACQUIRE -> !opposed.get(otherLockSet).get(edge.operand());
      case CALL -> passed(otherLockSet).get(graph.exit(edge.operand()));
      default -> true;
    };
  }

  /**
   * The states where a hand-over may begin: the thread takes a lock, and may then let go of an
   * older one first. Only from these can its moves help the other thread through a call.
   */
  BitSet handOvers() {
    return handOvers;
  }

  /**
   * The states that the thread reaches from the entry of their context against a lock set. Contexts
   * whose entry clashes with the lock set never meet it, so all their states are included
   * unsearched.
   */
  BitSet passed(int otherLockSet) {
    BitSet states = passed[otherLockSet];
    if (states == null) {
      BitSet against = opposed.get(otherLockSet);
      ThreadEdge[] last = search(against);
      BitSet clashing = clashing(against);
      states = new BitSet();
      for (int state = 0; state < graph.size(); state++) {
        if (last[state] != null || isEntry(state) || clashing.get(graph.state(state).context())) {
          states.set(state);
        }
      }
      passed[otherLockSet] = states;
    }
    return states;
  }

  /** A shortest way from the entry of a context to its exit against a lock set. */
  List<ThreadEdge> wayThrough(int context, int otherLockSet) {
    ThreadEdge[] last = shortest.computeIfAbsent(otherLockSet, set -> search(opposed.get(set)));
    List<ThreadEdge> way = new ArrayList<>();
    for (int at = graph.exit(context); !isEntry(at); at = last[at].from()) {
      way.add(last[at]);
    }
    Collections.reverse(way);
    return way;
  }

  private boolean isEntry(int state) {
    return state == graph.entry(graph.state(state).context());
  }

  /** The contexts that hold one of the given locks from their entry on. */
  private BitSet clashing(BitSet locks) {
    BitSet contexts = new BitSet();
    for (int context = 0; context < graph.contexts().size(); context++) {
      contexts.set(context, graph.held(graph.entry(context)).intersects(locks));
    }
    return contexts;
  }

  private ThreadEdge[] search(BitSet against) {
    return new ShortestWays(against).lastEdges();
  }

  private BitSet findHandOvers() {
    Map<Integer, List<ThreadEdge>> releases = new HashMap<>();
    for (int state = 0; state < graph.size(); state++) {
      for (ThreadEdge edge : graph.out(state)) {
        if (edge.kind() == Kind.RELEASE) {
          releases.computeIfAbsent(graph.state(state).context(), c -> new ArrayList<>()).add(edge);
        }
      }
    }
    BitSet found = new BitSet();
    for (int state = 0; state < graph.size(); state++) {
      BitSet held = graph.held(state);
      if (graph.lockSet(state) != graph.base(state)
          && graph.out(state).stream().anyMatch(edge -> edge.kind() == Kind.ACQUIRE)) {
        List<ThreadEdge> nearby = releases.getOrDefault(graph.state(state).context(), List.of());
        found.set(state, nearby.stream().anyMatch(release -> isOutOfOrder(release, held)));
      }
    }
    return found;
  }

  private boolean isOutOfOrder(ThreadEdge release, BitSet older) {
    budget.tick();
    BitSet held = graph.held(release.from());
    return older.get(release.operand())
        && held.cardinality() > older.cardinality()
        && older.stream().allMatch(held::get);
  }

  /** Dijkstra's algorithm from all entries, where a call costs as much as its callee's way. */
  private final class ShortestWays {
    private final BitSet against;
    private final long[] length = new long[graph.size()];
    private final ThreadEdge[] last = new ThreadEdge[graph.size()];
    private final BitSet settled = new BitSet();
    private final PriorityQueue<Long> queue = new PriorityQueue<>();

    ShortestWays(BitSet against) {
      this.against = against;
      Arrays.fill(length, Long.MAX_VALUE);
    }

    ThreadEdge[] lastEdges() {
      BitSet clashing = clashing(against);
      for (int context = 0; context < graph.contexts().size(); context++) {
        if (!clashing.get(context)) {
          length[graph.entry(context)] = 0;
          queue.add((long) graph.entry(context));
        }
      }
      while (!queue.isEmpty()) {
        budget.tick();
        int state = queue.remove().intValue();
        if (!settled.get(state)) {
          settled.set(state);
          graph.out(state).forEach(this::relax);
          if (state == graph.exit(graph.state(state).context())) {
            graph.callsOf(graph.state(state).context()).forEach(this::relax);
          }
        }
      }
      return last;
    }

    private void relax(ThreadEdge edge) {
      boolean possible =
          switch (edge.kind()) {
            case ENTER -> false;
            case ACQUIRE -> !against.get(edge.operand());
            case CALL -> settled.get(edge.from()) && settled.get(graph.exit(edge.operand()));
            default -> true;
          };
      if (possible) {
        long inside = edge.kind() == Kind.CALL ? length[graph.exit(edge.operand())] + 1 : 0;
        long total = Math.min(FAR, length[edge.from()] + 1 + inside);
        if (total < length[edge.to()]) {
          length[edge.to()] = total;
          last[edge.to()] = edge;
          queue.add(total << Integer.SIZE | edge.to());
        }
      }
    }
  }
}

package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.reach.TwoSides.Joint;
import org.tracecert.engines.reach.TwoSides.Pair;
import org.tracecert.engines.reach.TwoSides.Step;

/**
 * Summaries of calls during which both threads move, computed on demand. This is reachability in
 * the single pushdown system that simulates the well-bracketed runs of both threads.
 */
final class JointCalls {
  /** The pairs between one call and its return, outside deeper calls. */
  static final class Summary {
    final int thread;
    final int context;
    final Pair entry;

    /** How each pair but the entry was first reached. */
    final Map<Pair, Step> reached = new LinkedHashMap<>(4);

    /** The other thread's states when the call can return. */
    final IntList ends = new IntArrayList();

    private final List<Summary> inner = new ArrayList<>(0);
    private final List<Call> callers = new ArrayList<>(0);

    private Summary(Key key) {
      this.thread = key.thread();
      this.context = key.context();
      this.entry = key.entry();
    }

    private boolean holds(Pair pair) {
      return pair.equals(entry) || reached.containsKey(pair);
    }
  }

  private record Key(int thread, int context, Pair entry) {}

  private record Visit(Summary summary, Pair pair) {}

  /** A call inside a summary that cannot return unless the other thread moves. */
  private record Call(Summary within, Pair from, int thread, ThreadEdge edge) {}

  private final TwoSides sides;
  private final Budget budget;
  private final Map<Key, Summary> summaries = new HashMap<>();
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Deque<Call> blocked = new ArrayDeque<>();

  JointCalls(TwoSides sides, Budget budget) {
    this.sides = sides;
    this.budget = budget;
  }

  /** The finished summary of a call that begins while the other thread is in a state. */
  Summary solve(int thread, int context, int other) {
    Summary summary = open(thread, context, other);
    while (!visits.isEmpty() || !blocked.isEmpty()) {
      if (visits.isEmpty()) {
        descend(blocked.remove());
      } else {
        expand(visits.remove());
      }
    }
    return summary;
  }

  /** The given summaries, and all that they rest on. */
  List<Summary> withInner(Collection<Summary> outer) {
    Numbering<Summary> all = new Numbering<>();
    outer.forEach(all::of);
    for (int i = 0; i < all.size(); i++) {
      all.get(i).inner.forEach(all::of);
    }
    return all.values();
  }

  private Summary open(int thread, int context, int other) {
    Pair entry = Pair.seenBy(thread, sides.graph(thread).entry(context), other);
    return summaries.computeIfAbsent(
        new Key(thread, context, entry),
        key -> {
          Summary summary = new Summary(key);
          visits.add(new Visit(summary, entry));
          return summary;
        });
  }

  private void expand(Visit visit) {
    budget.visit();
    Summary summary = visit.summary();
    Pair pair = visit.pair();
    for (int thread = 0; thread < 2; thread++) {
      int other = pair.of(1 - thread);
      for (ThreadEdge edge : sides.graph(thread).out(pair.of(thread))) {
        if (edge.kind() == ThreadEdge.Kind.ENTER) {
          continue;
        }
        if (sides.side(thread).allows(edge, sides.graph(1 - thread).lockSet(other))) {
          add(summary, sides.alone(thread, edge, other));
        } else if (sides.mayNeedBoth(thread, edge, other)) {
          blocked.add(new Call(summary, pair, thread, edge));
        }
      }
    }
    if (pair.of(summary.thread) == sides.graph(summary.thread).exit(summary.context)) {
      int end = pair.of(1 - summary.thread);
      summary.ends.add(end);
      summary.callers.forEach(call -> resume(call, summary, end));
    }
  }

  /** Runs last, since by then another way round the call may have made its summary needless. */
  private void descend(Call call) {
    int other = call.from().of(1 - call.thread());
    if (!call.within().holds(Pair.seenBy(call.thread(), call.edge().to(), other))) {
      Summary callee = open(call.thread(), call.edge().operand(), other);
      callee.callers.add(call);
      call.within().inner.add(callee);
      callee.ends.forEach((int end) -> resume(call, callee, end));
    }
  }

  private void resume(Call call, Summary callee, int end) {
    add(call.within(), new Step(call.from(), call.thread(), call.edge(), new Joint(callee, end)));
  }

  private void add(Summary summary, Step step) {
    Pair to = step.to();
    if (!summary.holds(to)) {
      summary.reached.put(to, step);
      visits.add(new Visit(summary, to));
    }
  }
}

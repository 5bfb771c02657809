package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.engines.Budget;
import org.tracecert.engines.litmus.LitmusReordering.Letter;
import org.tracecert.kernel.reordering.WordSemantics;

/**
 * Runs one route per thread under the reordering semantics, in every way that makes a difference.
 *
 * <p>Two runs are equivalent when they differ by swaps of accesses that do not conflict; they then
 * have the same rf and co. Stubborn sets and sleep sets leave about one run of each class. Tests
 * and the model's constraints depend only on rf and co, so they merely discard whole classes.
 */
final class RouteExplorer {

  private final NumberedAccesses events;
  private final Budget budget;
  private final LitmusReordering model;
  private final WordSemantics<RunHistory, Letter> semantics;
  private final FinalStates finalStates;
  private final List<Execution> found = new ArrayList<>();

  /** What is left of each thread. */
  private final List<List<Letter>> words = new ArrayList<>();

  /** For each event, other threads' accesses to its location, of which at least one writes. */
  private final long[] conflicts;

  /** The values of the reads that have run. */
  private final long[] values;

  private RouteExplorer(NumberedAccesses events, Budget budget) {
    this.events = events;
    this.budget = budget;
    this.model = new LitmusReordering(events);
    this.semantics = new WordSemantics<>(model);
    this.finalStates = new FinalStates(events);
    this.conflicts = new long[events.size()];
    this.values = new long[events.size()];
    for (int e = 0; e < events.size(); e++) {
      long foreign = events.together[e] & ~events.ofThread(events.thread[e]);
      conflicts[e] = events.access[e].write() ? foreign : foreign & events.writes;
    }
  }

  /** Every allowed execution, some perhaps more than once. */
  static List<Execution> executions(NumberedAccesses events, Budget budget) {
    RouteExplorer explorer = new RouteExplorer(events, budget);
    long ready = 0;
    for (int t = 0; t < events.routes.length; t++) {
      if (events.failsTest(t, 0, explorer.values)) {
        return List.of();
      }
      explorer.words.add(explorer.model.word(t));
      ready |= explorer.ready(RunHistory.EMPTY, t);
    }
    explorer.explore(RunHistory.EMPTY, events.reads | events.writes, ready, 0);
    return explorer.found;
  }

  private void explore(RunHistory state, long pending, long ready, long asleep) {
    budget.visit();
    if (pending == 0) {
      record(state);
      return;
    }
    long sleeping = asleep;
    for (long rest = stubborn(pending, ready, asleep); rest != 0; rest &= rest - 1) {
      int e = NumberedAccesses.lowest(rest);
      step(state, e, pending, ready, sleeping & ~woken(e, sleeping, pending));
      sleeping |= 1L << e;
    }
  }

  private void step(RunHistory state, int e, long pending, long ready, long asleep) {
    int t = events.thread[e];
    List<Letter> word = words.get(t);
    int position = Long.bitCount(pending & events.ofThread(t) & ((1L << e) - 1));
    WordSemantics.Reordered<Letter> step = semantics.step(state, word, position);
    if (step == null) {
      return;
    }
    RunHistory next = model.execute(state, step.instruction());
    long left = pending & ~(1L << e);
    if (!events.access[e].write()) {
      values[e] = events.valueRead(e, next.source(), values);
      if (events.failsTest(t, ~left, values)) {
        return;
      }
    }
    words.set(t, step.rest());
    explore(next, left, (ready & ~events.ofThread(t)) | ready(next, t), asleep);
    words.set(t, word);
  }

  /** The thread's accesses that can overtake all that is before them. */
  private long ready(RunHistory state, int t) {
    List<Letter> word = words.get(t);
    long ready = 0;
    for (int position = 0; position < word.size(); position++) {
      if (semantics.atFront(state, word, position) != null) {
        ready |= 1L << word.get(position).event();
      }
    }
    return ready;
  }

  /** The sleepers that do not commute with {@code e} now. A forwarded read commutes with all. */
  private long woken(int e, long sleeping, long pending) {
    long woken = 0;
    for (long rest = conflicts[e] & sleeping; rest != 0; rest &= rest - 1) {
      boolean commute =
          isForwarded(e, pending) || isForwarded(NumberedAccesses.lowest(rest), pending);
      woken |= commute ? 0 : Long.lowestOneBit(rest);
    }
    return woken;
  }

  private boolean isForwarded(int e, long pending) {
    Access write = events.access[e].lastWrite();
    return !events.access[e].write()
        && write != null
        && NumberedAccesses.has(pending, events.beside(e, write.index()));
  }

  /** The accesses to try: those that are ready and awake in the stubborn set with the fewest. */
  private long stubborn(long pending, long ready, long asleep) {
    long best = ready & ~asleep;
    for (long seeds = ready; seeds != 0 && Long.bitCount(best) > 1; seeds &= seeds - 1) {
      long tried = closure(Long.lowestOneBit(seeds), pending, ready) & ready & ~asleep;
      best = Long.bitCount(tried) < Long.bitCount(best) ? tried : best;
    }
    return best;
  }

  /** With a ready access come all its conflicts; with a blocked one, something that blocks it. */
  private long closure(long seed, long pending, long ready) {
    long set = seed;
    for (long todo = seed; todo != 0; ) {
      int e = NumberedAccesses.lowest(todo);
      long blockers = events.waits[e] & pending;
      long needed =
          NumberedAccesses.has(ready, e)
              ? conflicts[e] & pending
              : (blockers & set) != 0 ? 0 : Long.lowestOneBit(blockers);
      todo = (todo & (todo - 1)) | (needed & ~set);
      set |= needed;
    }
    return set;
  }

  private void record(RunHistory state) {
    int[] run = new int[events.size()];
    int[] source = new int[events.size()];
    RunHistory step = state;
    for (int i = run.length - 1; i >= 0; i--, step = step.earlier()) {
      run[i] = step.event();
      source[step.event()] = step.source();
    }
    if (found.isEmpty()) {
      ModelCoverage.require(events);
    }
    found.add(new Execution(run, source, finalStates.of(run, values)));
  }
}

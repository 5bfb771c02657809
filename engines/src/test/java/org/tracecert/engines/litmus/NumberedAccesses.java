package org.tracecert.engines.litmus;

import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.litmus.RouteComputations.Formula;

/**
 * The accesses of one route per thread, numbered as in certificates. Sets of them are bit masks.
 */
final class NumberedAccesses {

  /** In the place of a write: the initial value. */
  static final int INITIAL = -1;

  final LitmusProblem problem;
  final Route[] routes;
  final Access[] access;
  final int[] thread;
  final long writes;
  final long reads;

  /** For each event, the events of its thread that it may not overtake. */
  final long[] waits;

  /** For each event, all events at its location. */
  final long[] together;

  private final int[] first;
  private final long[] own;

  NumberedAccesses(LitmusProblem problem, Route[] routes) {
    this.problem = problem;
    this.routes = routes;
    this.first = new int[routes.length + 1];
    for (int t = 0; t < routes.length; t++) {
      first[t + 1] = first[t] + routes[t].accesses().size();
    }
    int size = first[routes.length];
    requireFew(size);
    this.access = new Access[size];
    this.thread = new int[size];
    this.waits = new long[size];
    this.together = new long[size];
    this.own = new long[routes.length];
    long[] atLocation = new long[problem.locations().size()];
    long all = 0;
    long written = 0;
    for (int t = 0; t < routes.length; t++) {
      for (Access each : routes[t].accesses()) {
        int e = first[t] + each.index();
        access[e] = each;
        thread[e] = t;
        waits[e] = routes[t].waits().of(each.index()) << first[t];
        own[t] |= 1L << e;
        atLocation[each.location()] |= 1L << e;
        all |= 1L << e;
        written |= each.write() ? 1L << e : 0;
      }
    }
    for (int e = 0; e < size; e++) {
      together[e] = atLocation[access[e].location()];
    }
    this.writes = written;
    this.reads = all & ~written;
  }

  static void requireFew(int accesses) {
    if (accesses > Long.SIZE) {
      throw new LimitReached("an execution may pass the limit of " + Long.SIZE + " accesses");
    }
  }

  static int lowest(long set) {
    return Long.numberOfTrailingZeros(set);
  }

  static boolean has(long set, int e) {
    return (set >>> e & 1) != 0;
  }

  int size() {
    return access.length;
  }

  long ofThread(int t) {
    return own[t];
  }

  /** The number of the access with this index in the thread of {@code e}. */
  int beside(int e, int index) {
    return first[thread[e]] + index;
  }

  long needs(int t, Formula formula) {
    return formula.needs() << first[t];
  }

  /** A formula of thread {@code t}, given the value of each read by its number. */
  long evaluate(int t, Formula formula, long[] values) {
    return routes[t].tape().evaluate(formula, values, first[t]);
  }

  long written(int write, long[] values) {
    return access[write].fit(evaluate(thread[write], access[write].value().formula(), values));
  }

  long valueRead(int read, int source, long[] values) {
    long initial = problem.locations().get(access[read].location()).initial();
    return access[read].fit(source == INITIAL ? initial : written(source, values));
  }

  /** Whether the thread fails a test that needs only the {@code known} reads. */
  boolean failsTest(int t, long known, long[] values) {
    for (Route.Test test : routes[t].tests()) {
      if ((needs(t, test.formula()) & ~known) == 0
          && (evaluate(t, test.formula(), values) != 0) != test.expected()) {
        return true;
      }
    }
    return false;
  }

  /** The reads that some test needs. */
  long tested() {
    long tested = 0;
    for (int t = 0; t < routes.length; t++) {
      for (Route.Test test : routes[t].tests()) {
        tested |= needs(t, test.formula());
      }
    }
    return tested;
  }

  /** The read with which this write must be atomic, or -1. ARMv8 excuses an interrupted pair. */
  int atomicRead(int write) {
    int pair = access[write].pair();
    Access last = access[write].lastWrite();
    boolean excused = problem.model() == Model.ARMV8 && last != null && last.index() > pair;
    return pair < 0 || excused ? -1 : beside(write, pair);
  }

  boolean isCut() {
    for (Route route : routes) {
      if (route.cut()) {
        return true;
      }
    }
    return false;
  }
}

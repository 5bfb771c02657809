package org.tracecert.engines.litmus;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Contradiction;
import org.tracecert.certificates.litmus.Case.Cycle;
import org.tracecert.certificates.litmus.Case.Intrusion;

/** Looks for the reason why no allowed execution agrees with some decisions. */
final class CandidateRefuter {

  private final Decisions decisions;
  private final NumberedAccesses events;
  private final int[] queue;
  private final int[] parent;
  private final boolean hasTests;
  private final long atomicWrites;

  CandidateRefuter(Decisions decisions) {
    this.decisions = decisions;
    this.events = decisions.events;
    this.queue = new int[events.size()];
    this.parent = new int[events.size()];
    boolean tests = false;
    for (Route route : events.routes) {
      tests |= !route.tests().isEmpty();
    }
    this.hasTests = tests;
    long atomic = 0;
    for (int e = 0; e < events.size(); e++) {
      atomic |= events.atomicRead(e) >= 0 ? 1L << e : 0;
    }
    this.atomicWrites = atomic;
  }

  /** A leaf that refutes the decisions, given that there was no cycle before {@code latest}. */
  @Nullable Case refute(int latest) {
    int thread = hasTests ? decisions.contradicted(decisions.evaluate()) : -1;
    if (thread >= 0) {
      return new Contradiction(thread);
    }
    if (latest < 0) {
      return null;
    }
    // Placing a write also adds fr edges from the reads of it.
    for (long starts = 1L << latest | decisions.readers(latest);
        starts != 0;
        starts &= starts - 1) {
      Case cycle = cycle(NumberedAccesses.lowest(starts), true);
      cycle = cycle == null ? cycle(NumberedAccesses.lowest(starts), false) : cycle;
      if (cycle != null) {
        return cycle;
      }
    }
    return intrusion();
  }

  private @Nullable Case intrusion() {
    for (long rest = atomicWrites; rest != 0; rest &= rest - 1) {
      int write = NumberedAccesses.lowest(rest);
      long foreign = ~events.ofThread(events.thread[write]);
      long others = decisions.fromRead(events.atomicRead(write)) & foreign;
      for (; others != 0; others &= others - 1) {
        if (NumberedAccesses.has(decisions.coAfter[NumberedAccesses.lowest(others)], write)) {
          return new Intrusion(NumberedAccesses.lowest(others), write);
        }
      }
    }
    return null;
  }

  /** A shortest cycle through {@code start}, of coherence or else of ordered-before. */
  private @Nullable Case cycle(int start, boolean coherence) {
    long seen = 1L << start;
    int size = 0;
    queue[size++] = start;
    for (int head = 0; head < size; head++) {
      long next = successors(queue[head], coherence);
      if (NumberedAccesses.has(next, start)) {
        return trace(start, queue[head], coherence);
      }
      for (long fresh = next & ~seen; fresh != 0; fresh &= fresh - 1) {
        queue[size++] = NumberedAccesses.lowest(fresh);
        parent[NumberedAccesses.lowest(fresh)] = queue[head];
      }
      seen |= next;
    }
    return null;
  }

  private long successors(int e, boolean coherence) {
    long own = events.ofThread(events.thread[e]);
    long later = own & (-2L << e);
    long communication =
        events.access[e].write()
            ? decisions.coAfter[e] | decisions.readers(e)
            : decisions.fromRead(e);
    if (coherence) {
      return communication | (later & events.together[e]);
    }
    long next = communication & ~own;
    for (; later != 0; later &= later - 1) {
      next |=
          NumberedAccesses.has(events.waits[NumberedAccesses.lowest(later)], e)
              ? Long.lowestOneBit(later)
              : 0;
    }
    return next;
  }

  private Case trace(int start, int last, boolean coherence) {
    int length = 1;
    for (int e = last; e != start; e = parent[e]) {
      length++;
    }
    int[] cycle = new int[length];
    AxiomRelation[] edges = new AxiomRelation[length];
    int to = start;
    for (int i = length - 1, from = last; i >= 0; i--, to = from, from = parent[from]) {
      cycle[i] = from;
      edges[i] = name(from, to, coherence);
    }
    return new Cycle(cycle, Arrays.asList(edges));
  }

  private AxiomRelation name(int from, int to, boolean coherence) {
    Access a = events.access[from];
    Access b = events.access[to];
    if (events.thread[from] == events.thread[to] && from < to) {
      OvertakingRules waits = events.routes[events.thread[to]].waits();
      return coherence ? AxiomRelation.PO_LOC : waits.why(a.index(), b.index());
    } else if (!a.write()) {
      return coherence ? AxiomRelation.FR : AxiomRelation.FRE;
    } else if (b.write()) {
      return coherence ? AxiomRelation.CO : AxiomRelation.COE;
    }
    return coherence ? AxiomRelation.RF : AxiomRelation.RFE;
  }
}

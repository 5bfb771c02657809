package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;

/**
 * Tries to perform the search's current case as a run on one shared memory (Maarand, thesis,
 * chapter 6). An event may overtake any other that the {@link PreservedOrder} does not put before
 * it. If the run gets through, the axioms cannot refute the case, and need not be evaluated. If it
 * gets stuck, nothing follows: a model may allow more than this machine, in which no read takes its
 * thread's write early.
 *
 * <p>A set of events is one word.
 */
final class OperationalFastPath {
  private final BoundsEvaluator bounds;
  private final FlatProgram program;
  private final PreservedOrder order;

  /** For each event, those that it may not overtake on the paths that were last seen. */
  private final long[] preserved;

  /** Likewise for each read, the writes that it is atomic with. */
  private final long[] atomic;

  private long pathsSeen = -1;

  /** For each event, all that it waits for in the current case. */
  private final long[] waits;

  /** For each write, the reads that read it. */
  private final long[] readers;

  private OperationalFastPath(BoundsEvaluator bounds, PreservedOrder order) {
    this.bounds = bounds;
    this.program = bounds.state.program;
    this.order = order;
    this.preserved = new long[program.size];
    this.atomic = new long[program.size];
    this.waits = new long[program.size];
    this.readers = new long[program.size];
  }

  /** The fast path for a search that has not begun, or null if a run could break an axiom. */
  static @Nullable OperationalFastPath of(CatModel model, BoundsEvaluator bounds) {
    if (bounds.state.program.size > Long.SIZE || bounds.bases.isListed("rf")) {
      return null;
    }
    PreservedOrder order = new PreservedOrder(bounds, model.terms().size());
    for (Axiom axiom : model.axioms()) {
      if (axiom.role() == Axiom.Role.REQUIRED && !order.cover(axiom)) {
        return null;
      }
    }
    return new OperationalFastPath(bounds, order);
  }

  /** Whether the case has a run. A read whose source is still open may happen at any time. */
  boolean hasRun() {
    if (pathsSeen != bounds.pathChanges()) {
      pathsSeen = bounds.pathChanges();
      readOrder();
    }
    FoldedTerm choice = order.coherence();
    long[] coherence = choice == null ? bounds.state.matrices.zero : bounds.bound(choice, false);
    System.arraycopy(preserved, 0, waits, 0, waits.length);
    Arrays.fill(readers, 0);
    for (int read : program.reads) {
      int source = bounds.state.source[read];
      if (source != NONE && !program.isFinal(read)) {
        if (atomic[read] != 0 && anyComesBefore(coherence[source], atomic[read], coherence)) {
          return false;
        }
        waits[read] |= 1L << source;
        readers[source] |= 1L << read;
      }
    }
    waitToOverwrite(coherence);
    return performsAll();
  }

  private void readOrder() {
    unite(atomic, order.atomicPairs);
    unite(waits, order.parts);
    for (int event = 0; event < waits.length; event++) {
      waits[event] &= ~(1L << event);
    }
    bounds.state.matrices.transpose(preserved, waits);
  }

  private void unite(long[] result, List<FoldedTerm> terms) {
    Arrays.fill(result, 0);
    for (int i = 0; i < terms.size(); i++) {
      BitMatrices.or(result, result, bounds.bound(terms.get(i), false));
    }
  }

  private static boolean anyComesBefore(long writes, long others, long[] coherence) {
    long later = 0;
    for (long rest = writes; rest != 0; rest &= rest - 1) {
      later |= coherence[BitMatrices.lowest(rest)];
    }
    return (later & others) != 0;
  }

  /** A write waits for the writes that it overwrites, and for the other events that read them. */
  private void waitToOverwrite(long[] coherence) {
    for (int write = 0; write < coherence.length; write++) {
      for (long later = coherence[write]; later != 0; later &= later - 1) {
        int next = BitMatrices.lowest(later);
        waits[next] |= 1L << write | (readers[write] & ~(1L << next));
      }
    }
  }

  /** No step disables another, so any step that is possible may be taken, and none taken back. */
  private boolean performsAll() {
    long pending = program.size == 0 ? 0 : -1L >>> (Long.SIZE - program.size);
    for (long before = 0; pending != 0 && pending != before; ) {
      before = pending;
      for (long rest = pending; rest != 0; rest &= rest - 1) {
        if ((waits[BitMatrices.lowest(rest)] & pending) == 0) {
          pending ^= rest & -rest;
        }
      }
    }
    return pending == 0;
  }
}

package org.tracecert.engines.litmus;

/** The rf and co that are settled at a node of the case split. */
final class Decisions {

  final NumberedAccesses events;

  /** The source of each decided read. */
  final int[] source;

  /** For each placed write, the placed writes after it in coherence order. */
  final long[] coAfter;

  /** The values of the reads that {@link #evaluate} last found known. */
  final long[] values;

  /** The reads with a source, and the placed writes. */
  long decided;

  Decisions(NumberedAccesses events) {
    this.events = events;
    this.source = new int[events.size()];
    this.coAfter = new long[events.size()];
    this.values = new long[events.size()];
  }

  long undecided() {
    return (events.reads | events.writes) & ~decided;
  }

  /** The number of cases for an undecided event. */
  int options(int e) {
    return 1 + Long.bitCount(rivals(e));
  }

  /** The writes that a read may read, or the placed writes among which a write must go. */
  long rivals(int e) {
    long writes = events.together[e] & events.writes;
    return events.access[e].write() ? writes & decided : writes;
  }

  void decide(int e, int option) {
    long rivals = rivals(e);
    if (events.access[e].write()) {
      int placed = Long.bitCount(rivals);
      for (long rest = rivals; rest != 0; rest &= rest - 1) {
        int w = NumberedAccesses.lowest(rest);
        if (placed - 1 - Long.bitCount(coAfter[w]) < option) {
          coAfter[w] |= 1L << e;
        } else {
          coAfter[e] |= 1L << w;
        }
      }
    } else {
      for (int skipped = 1; skipped < option; skipped++) {
        rivals &= rivals - 1;
      }
      source[e] = option == 0 ? NumberedAccesses.INITIAL : NumberedAccesses.lowest(rivals);
    }
    decided |= 1L << e;
  }

  void undo(int e) {
    decided &= ~(1L << e);
    coAfter[e] = 0;
    for (long rest = rivals(e); rest != 0; rest &= rest - 1) {
      coAfter[NumberedAccesses.lowest(rest)] &= ~(1L << e);
    }
  }

  /** The case of an undecided event under which an execution falls. */
  int optionOf(int e, Execution execution) {
    if (events.access[e].write()) {
      return execution.position(e, decided);
    }
    int write = execution.source()[e];
    return write == NumberedAccesses.INITIAL
        ? 0
        : 1 + Long.bitCount(rivals(e) & ((1L << write) - 1));
  }

  /** The decided reads of a write. */
  long readers(int write) {
    long readers = 0;
    for (long rest = events.together[write] & events.reads & decided; rest != 0; rest &= rest - 1) {
      readers |= source[NumberedAccesses.lowest(rest)] == write ? Long.lowestOneBit(rest) : 0;
    }
    return readers;
  }

  /** The writes that a read is known to come before. */
  long fromRead(int read) {
    if (!NumberedAccesses.has(decided, read)) {
      return 0;
    }
    return source[read] == NumberedAccesses.INITIAL ? rivals(read) : coAfter[source[read]];
  }

  /** The reads that the value of a decided read is computed from. */
  long inputs(int read) {
    int write = source[read];
    return write == NumberedAccesses.INITIAL
        ? 0
        : events.needs(events.thread[write], events.access[write].value().formula());
  }

  /** Computes the values that the sources fix, and returns those reads. */
  long evaluate() {
    long known = 0;
    long before;
    do {
      before = known;
      for (long rest = events.reads & decided & ~known; rest != 0; rest &= rest - 1) {
        int read = NumberedAccesses.lowest(rest);
        if ((inputs(read) & ~known) == 0) {
          values[read] = events.valueRead(read, source[read], values);
          known |= 1L << read;
        }
      }
    } while (known != before);
    return known;
  }

  /** A thread that fails a test on the {@code known} values, or -1. */
  int contradicted(long known) {
    int t = events.routes.length - 1;
    while (t >= 0 && !events.failsTest(t, known, values)) {
      t--;
    }
    return t;
  }
}

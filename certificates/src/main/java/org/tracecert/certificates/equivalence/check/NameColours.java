package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.equivalence.check.EventStamps.mix;

import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;

/**
 * A number for each thread, variable and lock of a log, as in {@code Equivalence/Fingerprint.agda}.
 * Suppose that a renaming makes two logs equivalent and keeps these colours. It then still keeps
 * them after both are {@link #refined}, and the two {@link #fingerprint}s are equal: each is a sum
 * over events, of something that depends only on their stamps and their names' colours.
 */
record NameColours(Log log, long[] stamps, long[] colours) {
  private static final int SORTS = NameSort.values().length;

  /** All names have one colour, which any renaming keeps. */
  static NameColours plain(LogTrace trace) {
    return new NameColours(trace.log(), EventStamps.of(trace), new long[slots(trace.log())]);
  }

  /** A slot is a name together with its sort. */
  static int slots(Log log) {
    return SORTS * log.names().size();
  }

  static int threadSlot(Log log, int event) {
    return SORTS * log.thread(event) + NameSort.THREAD.ordinal();
  }

  static int operandSlot(Log log, int event) {
    return SORTS * log.operand(event) + log.op(event).operandSort().ordinal();
  }

  long ofThread(int event) {
    return colours[threadSlot(log, event)];
  }

  /** In a round, a name's new colour sums up the events that mention it. */
  NameColours refined(int rounds) {
    require(rounds >= 0, "rounds", "the number of rounds is negative");
    NameColours current = this;
    for (int round = 0; round < rounds; round++) {
      stopIfInterrupted();
      long[] next = new long[colours.length];
      for (int event = 0; event < stamps.length; event++) {
        long weight = current.weight(event);
        next[threadSlot(log, event)] += mix(weight, 0);
        next[operandSlot(log, event)] += weight;
      }
      current = new NameColours(log, stamps, next);
    }
    return current;
  }

  long fingerprint() {
    return IntStream.range(0, stamps.length).mapToLong(this::weight).sum();
  }

  /** Sets the event's thread apart. A renaming keeps that if it takes one such to the other. */
  NameColours marking(int event) {
    long[] marked = colours.clone();
    marked[threadSlot(log, event)]++;
    return new NameColours(log, stamps, marked);
  }

  private long weight(int event) {
    return mix(mix(stamps[event], ofThread(event)), colours[operandSlot(log, event)]);
  }
}

package org.tracecert.engines.races;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceOrder;

/**
 * Goes through a log with a vector clock for each thread. Under {@code syncp} the clocks follow
 * only thread order and the writes that reads read. A thread's own entry in its clock may lag
 * behind.
 */
final class ClockSweep {
  private static final int NONE = IndexedLog.NONE;

  private final IndexedLog index;

  private final boolean followsReads;
  private final boolean followsSynchronisation;
  private final VectorClock[] clockOfThread;
  private final int[] lastOfThread;
  private final @Nullable VectorClock[] forked;
  private final @Nullable VectorClock[] released;
  private final @Nullable VectorClock[] releasedByReaders;
  private final @Nullable VectorClock[] published;
  private final VectorClock[] clockOfWrite;
  private final int[] lastWrite;
  private final int[] lastWriter;
  private VectorClock before = VectorClock.ZERO;
  private int previous = NONE;

  ClockSweep(IndexedLog index, RaceOrder order) {
    this.index = index;

    followsReads = order != RaceOrder.HB;
    followsSynchronisation = order != RaceOrder.SYNCP;
    clockOfThread = new VectorClock[index.threads()];
    Arrays.fill(clockOfThread, VectorClock.ZERO);
    lastOfThread = IndexedLog.filled(index.threads());
    forked = new VectorClock[index.threads()];
    released = new VectorClock[index.names];
    releasedByReaders = new VectorClock[index.names];
    published = new VectorClock[index.names];
    clockOfWrite = new VectorClock[index.names];
    lastWrite = new int[index.names];
    lastWriter = IndexedLog.filled(index.names);
  }

  /** The clock of the last event stepped over, without what it has read. */
  VectorClock before() {
    return before;
  }

  /** The event before that one in its thread, or {@code NONE}. */
  int previous() {
    return previous;
  }

  /** Steps over the next event, and returns its clock. */
  VectorClock step(int event, int thread, Op op, int operand) {
    VectorClock clock = clockOfThread[thread];
    if (forked[thread] != null) {
      clock = joined(clock, forked[thread]);
      forked[thread] = null;
    }
    boolean plain = op == Op.R || op == Op.W;
    before = plain ? clock : receiving(event, op, operand, clock);
    clock = before;
    if (followsReads) {
      int writer = IndexedLog.reads(op) ? lastWriter[operand] : NONE;
      if (writer != NONE && writer != thread) {
        clock = clock.learning(writer, lastWrite[operand], clockOfWrite[operand]);
      }
      if (IndexedLog.writes(op)) {
        lastWriter[operand] = thread;
        lastWrite[operand] = event;
        clockOfWrite[operand] = clock;
      }
    }
    if (!plain) {
      send(event, op, operand, clock);
    }
    previous = lastOfThread[thread];
    lastOfThread[thread] = event;
    clockOfThread[thread] = clock;
    return clock;
  }

  private VectorClock receiving(int event, Op op, int operand, VectorClock clock) {
    if (op == Op.JOIN) {
      int child = index.target(event);
      return child == NONE
          ? clock
          : clock.learning(child, lastOfThread[child], clockOfThread[child]);
    }
    if (!followsSynchronisation) {
      return clock;
    }
    return switch (op) {
      case ACQ -> joined(joined(clock, released[operand]), releasedByReaders[operand]);
      case RACQ -> joined(clock, released[operand]);
      case VR, RMW -> joined(clock, published[operand]);
      default -> clock;
    };
  }

  private void send(int event, Op op, int operand, VectorClock clock) {
    if (op == Op.FORK && index.target(event) != NONE) {
      send(forked, index.target(event), event, clock);
    } else if (followsSynchronisation) {
      switch (op) {
        case REL -> send(released, operand, event, clock);
        case RREL -> send(releasedByReaders, operand, event, clock);
        case VW, RMW -> send(published, operand, event, clock);
        default -> {}
      }
    }
  }

  private void send(@Nullable VectorClock[] channels, int channel, int event, VectorClock clock) {
    channels[channel] = joined(clock, channels[channel]).raised(index.thread(event), event);
  }

  private static VectorClock joined(VectorClock clock, @Nullable VectorClock other) {
    return other == null ? clock : clock.join(other);
  }
}

package org.tracecert.engines.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.kernel.reordering.MemoryModel;

/**
 * SC, TSO, PSO and ARMv8 as instances of the kernel's reordering semantics. All four have a single
 * shared memory; they differ in what an access {@link OvertakingRules waits} for.
 */
final class LitmusReordering implements MemoryModel<RunHistory, LitmusReordering.Letter> {

  /** An access. A read that has overtaken a write to its location takes its value from there. */
  record Letter(int event, int forwardedFrom) {}

  private static final int MEMORY = -1;

  private final NumberedAccesses events;

  LitmusReordering(NumberedAccesses events) {
    this.events = events;
  }

  List<Letter> word(int thread) {
    List<Letter> word = new ArrayList<>();
    for (long rest = events.ofThread(thread); rest != 0; rest &= rest - 1) {
      word.add(new Letter(NumberedAccesses.lowest(rest), MEMORY));
    }
    return word;
  }

  @Override
  public boolean mayOvertake(RunHistory state, Letter earlier, Letter later) {
    return !NumberedAccesses.has(events.waits[later.event()], earlier.event());
  }

  @Override
  public Letter leftAction(RunHistory state, Letter earlier, Letter later) {
    boolean forwards =
        later.forwardedFrom() == MEMORY
            && NumberedAccesses.has(writesAt(later.event()), earlier.event());
    return forwards ? new Letter(later.event(), earlier.event()) : later;
  }

  @Override
  public boolean allows(RunHistory state, Letter letter) {
    int e = letter.event();
    return events.access[e].write() ? isAtomic(state, e) : isCoherent(state, letter);
  }

  @Override
  public RunHistory execute(RunHistory state, Letter letter) {
    return new RunHistory(state, letter.event(), source(state, letter));
  }

  private int source(RunHistory state, Letter letter) {
    return letter.forwardedFrom() == MEMORY
        ? state.latest(writesAt(letter.event())).event()
        : letter.forwardedFrom();
  }

  /** Reads that overtook this one with no write in between must have read the same write. */
  private boolean isCoherent(RunHistory state, Letter letter) {
    int e = letter.event();
    long later = events.together[e] & events.ofThread(events.thread[e]) & (-2L << e);
    for (;
        later != 0 && NumberedAccesses.has(events.reads, NumberedAccesses.lowest(later));
        later &= later - 1) {
      RunHistory step = state.latest(Long.lowestOneBit(later));
      if (!step.isEmpty() && step.source() != source(state, letter)) {
        return false;
      }
    }
    return true;
  }

  /** No other thread may have written since the write that the pair's read saw. */
  private boolean isAtomic(RunHistory state, int write) {
    int read = events.atomicRead(write);
    if (read < 0) {
      return true;
    }
    int seen = state.latest(1L << read).source();
    long foreign = writesAt(write) & ~events.ofThread(events.thread[write]);
    return state.latest(seen == NumberedAccesses.INITIAL ? foreign : foreign | 1L << seen).event()
        == seen;
  }

  private long writesAt(int e) {
    return events.together[e] & events.writes;
  }
}

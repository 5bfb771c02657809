package org.tracecert.engines.litmus;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Instruction.Ordering;

/**
 * A complete candidate execution, for showing to a user.
 *
 * @param events the accesses, by their numbers in the certificate
 * @param successes for each thread, whether each store-exclusive that it runs succeeds
 * @param state its final state
 * @param leaf the certificate's case that covers it: a run, a cycle or an intrusion
 */
public record Scenario(
    List<Scenario.Event> events, List<List<Boolean>> successes, long[] state, Case leaf) {

  /**
   * One access.
   *
   * @param thread its thread
   * @param write whether it writes
   * @param location the name of its location
   * @param bits its size
   * @param value what it reads or writes, with 32 bits extended by their sign
   * @param ordering whether it acquires or releases
   * @param source the write that it reads or follows in coherence order; -1 for the initial value
   */
  public record Event(
      int thread,
      boolean write,
      String location,
      int bits,
      long value,
      Ordering ordering,
      int source) {}

  /** The place in coherence order of the write that this event is or reads, counted from 1. */
  public int stamp(int e) {
    Event event = events.get(e);
    return (event.write() ? 1 : 0) + (event.source() < 0 ? 0 : stamp(event.source()));
  }

  /** The write that comes next in coherence order after what this event reads or writes, or -1. */
  public int overwriter(int e) {
    Event event = events.get(e);
    int seen = event.write() ? e : event.source();
    return IntStream.range(0, events.size())
        .filter(w -> events.get(w).write() && events.get(w).source() == seen)
        .filter(w -> events.get(w).location().equals(event.location()))
        .findFirst()
        .orElse(-1);
  }
}

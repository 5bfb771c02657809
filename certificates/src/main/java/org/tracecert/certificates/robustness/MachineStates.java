package org.tracecert.certificates.robustness;

import java.util.List;

/**
 * States of the plain store-buffer machine, each with a summary of happens-before. They hold the
 * start, are closed under steps, and none has both a cycle and empty buffers.
 */
public record MachineStates(List<Snapshot> states) implements Evidence {

  /**
   * One state.
   *
   * @param memory the addresses whose value is not 0
   * @param holder the thread that is in a locked section, or -1
   * @param buffered the stores in all buffers, by thread and then oldest first
   * @param cyclic whether happens-before has a cycle already
   */
  public record Snapshot(
      List<Processor> threads,
      List<Content> memory,
      int holder,
      List<Pending> buffered,
      boolean cyclic) {}

  /** A thread's control state and registers. */
  public record Processor(int state, int[] registers) {}

  /** The value at an address. */
  public record Content(int address, int value) {}

  /** A store in a buffer. */
  public record Pending(int thread, int address, int value, Reach reach) {}

  /**
   * What a buffered store is, or happens before. All are empty once there is a cycle.
   *
   * @param threads the threads for whose last access this holds
   * @param stored the addresses for whose store in memory it holds
   * @param accessed the addresses for whose store in memory, or a load of that store, it holds
   * @param queued the buffered stores, by index, for which it holds
   * @param forwarded the buffered stores for which, or for a load of which, it holds
   */
  public record Reach(int[] threads, int[] stored, int[] accessed, int[] queued, int[] forwarded) {}
}

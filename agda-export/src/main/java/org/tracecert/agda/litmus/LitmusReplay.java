package org.tracecert.agda.litmus;

import java.util.List;

/**
 * What Agda needs to run one execution. It trusts none of it.
 *
 * @param accesses the accesses, thread by thread in program order
 * @param successes for each thread, whether each store-exclusive that it runs succeeds
 */
public record LitmusReplay(List<LitmusReplay.Access> accesses, List<List<Boolean>> successes) {

  /**
   * One access.
   *
   * @param thread its thread
   * @param stamp the place in coherence order of the write that it is or reads; 0 for none
   * @param value what it reads
   * @param time its place in the run
   */
  public record Access(int thread, int stamp, long value, int time) {}
}

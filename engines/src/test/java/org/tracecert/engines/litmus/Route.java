package org.tracecert.engines.litmus;

import java.util.List;
import org.tracecert.engines.litmus.RouteComputations.Formula;

/**
 * One path through a thread's code: a word of accesses, and the tests that it has to pass.
 *
 * @param accesses the word
 * @param waits what may not overtake what
 * @param tests what the values read must satisfy
 * @param tape the formulas
 * @param registers the registers at the end
 * @param successes whether each store-exclusive on it succeeds
 * @param cut whether it ends at the bound on loops
 * @param stray the instruction at which it ends with an address of no location, or -1
 */
record Route(
    List<Access> accesses,
    OvertakingRules waits,
    List<Route.Test> tests,
    RouteComputations tape,
    RouteRegisters registers,
    List<Boolean> successes,
    boolean cut,
    int stray) {

  /** Passed when the formula is other than 0 exactly if {@code expected}. */
  record Test(Formula formula, boolean expected) {}
}

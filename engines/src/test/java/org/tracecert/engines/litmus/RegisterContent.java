package org.tracecert.engines.litmus;

import org.tracecert.engines.litmus.RouteComputations.Formula;

/**
 * What a register holds on a route.
 *
 * @param formula the value
 * @param from the reads that it depends on syntactically, as a bit mask
 * @param steeredBy those, and the reads that steered a selection on the way
 * @param literal whether it comes from constants alone
 */
record RegisterContent(Formula formula, long from, long steeredBy, boolean literal) {

  static RegisterContent opaque(long number) {
    return new RegisterContent(RouteComputations.constant(number), 0, 0, false);
  }

  static RegisterContent literal(long number) {
    return new RegisterContent(RouteComputations.constant(number), 0, 0, true);
  }

  /** This value, also depending on all that the other depends on. */
  RegisterContent after(RegisterContent other) {
    return new RegisterContent(formula, from | other.from, steeredBy | other.steeredBy, false);
  }
}

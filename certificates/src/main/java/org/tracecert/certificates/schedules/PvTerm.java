package org.tracecert.certificates.schedules;

import java.util.List;

/** One thread of a PV program. Resources and variables are indices into the problem's lists. */
public sealed interface PvTerm {
  /** {@code P(a)}: waits for a unit of the resource and takes it. */
  record Take(int resource) implements PvTerm {}

  /** {@code V(a)}: gives a unit back. */
  record Release(int resource) implements PvTerm {}

  /** {@code variable := (summands + constant) / divisor}. Only the interval analysis reads it. */
  record Assign(int variable, List<Summand> summands, long constant, long divisor)
      implements PvTerm {}

  /** {@code p.q}, and {@code 1} when there are no terms. */
  record Sequence(List<PvTerm> terms) implements PvTerm {}

  /** {@code p + q}. */
  record Choice(List<PvTerm> terms) implements PvTerm {}

  /** {@code p | q} within a thread, which goes on when all parts have ended. */
  record Parallel(List<PvTerm> terms) implements PvTerm {}

  /** {@code p*}. */
  record Loop(PvTerm body) implements PvTerm {}

  /** A multiple of a variable. */
  record Summand(long factor, int variable) {}
}

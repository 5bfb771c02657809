package org.tracecert.certificates.schedules;

import java.util.List;

/** One thread of a PV program. Resources and variables are indices into the problem's lists. */
public sealed interface Term {
  /** {@code P(a)}: waits for a unit of the resource and takes it. */
  record Take(int resource) implements Term {}

  /** {@code V(a)}: gives a unit back. */
  record Release(int resource) implements Term {}

  /** {@code variable := (summands + constant) / divisor}. Only the interval analysis reads it. */
  record Assign(int variable, List<Summand> summands, long constant, long divisor)
      implements Term {}

  /** {@code p.q}, and {@code 1} when there are no terms. */
  record Sequence(List<Term> terms) implements Term {}

  /** {@code p + q}. */
  record Choice(List<Term> terms) implements Term {}

  /** {@code p | q} within a thread, which goes on when all parts have ended. */
  record Parallel(List<Term> terms) implements Term {}

  /** {@code p*}. */
  record Loop(Term body) implements Term {}

  /** A multiple of a variable. */
  record Summand(long factor, int variable) {}
}

package org.tracecert.engines.equivalence;

import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.kernel.traces.Comparison;
import org.tracecert.kernel.traces.RewriteSequence;

/** The kernel's results as the records of a certificate. */
final class TraceWitnesses {
  private TraceWitnesses() {}

  /** For any result but a crossing in a context, whose witness needs normal forms. */
  static Witness of(Comparison result) {
    if (result instanceof Comparison.Equivalent equivalent) {
      return new Rewrite(moves(equivalent.rewrite()));
    }
    if (result instanceof Comparison.Surplus surplus) {
      return new Surplus(surplus.onLeft() ? Side.LEFT : Side.RIGHT, surplus.event());
    }
    return conflict((Comparison.Crossing) result);
  }

  static Conflict conflict(Comparison.Crossing crossing) {
    return new Conflict(
        new Occurrence(crossing.firstOnLeft(), crossing.firstOnRight()),
        new Occurrence(crossing.secondOnLeft(), crossing.secondOnRight()));
  }

  static Moves moves(RewriteSequence rewrite) {
    return new Moves(rewrite.events(), rewrite.to());
  }
}

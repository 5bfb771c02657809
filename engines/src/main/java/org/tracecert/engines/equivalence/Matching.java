package org.tracecert.engines.equivalence;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.kernel.traces.Rewrite;

/** The k-th occurrence of each letter on the left, paired with its k-th on the right. */
final class Matching {
  /** For each event on the right, its partner on the left. */
  final int[] order;

  private final int[] position;
  private @Nullable Conflict conflict;

  Matching(int[] order) {
    this.order = order;
    this.position = new int[order.length];
    for (int p = 0; p < order.length; p++) {
      position[order[p]] = p;
    }
  }

  /** The first edge of the left's graph that the right turns round, or else the rewrite. */
  Witness against(Precedence left) {
    left.edges(
        (from, to) -> {
          if (position[from] > position[to] && conflict == null) {
            conflict = conflict(from, to);
          }
        });
    return conflict != null ? conflict : rewrite();
  }

  Conflict conflict(int first, int second) {
    return new Conflict(
        new Occurrence(first, position[first]), new Occurrence(second, position[second]));
  }

  Witness rewrite() {
    return new EquivalenceCertificate.Rewrite(moves(Rewrite.into(order)));
  }

  static Moves moves(Rewrite rewrite) {
    return new Moves(rewrite.events(), rewrite.to());
  }
}

package org.tracecert.engines.programs;

import org.tracecert.engines.programs.Operation.Kind;

/** §5.4: an assignment or a test overtakes an assignment that it is independent of. */
final class WhileModel extends Interleaving {

  @Override
  public boolean mayOvertake(Valuation state, Operation earlier, Operation later) {
    return earlier.kind == Kind.ASSIGN && later.kind != Kind.FENCE && !earlier.conflictsWith(later);
  }
}

package org.tracecert.engines.programs;

import org.tracecert.engines.programs.WhileOperation.Kind;

/** §5.4: an assignment or a test overtakes an assignment that it is independent of. */
final class WhileModel extends ScModel {

  @Override
  public boolean mayOvertake(VariableValues state, WhileOperation earlier, WhileOperation later) {
    return earlier.kind == Kind.ASSIGN && later.kind != Kind.FENCE && !earlier.conflictsWith(later);
  }
}

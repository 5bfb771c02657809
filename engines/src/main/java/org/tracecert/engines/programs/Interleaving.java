package org.tracecert.engines.programs;

import org.tracecert.kernel.reordering.MemoryModel;

/** Sequential consistency: nothing overtakes. The other models relax this one. */
class Interleaving implements MemoryModel<Valuation, Operation> {

  @Override
  public boolean mayOvertake(Valuation state, Operation earlier, Operation later) {
    return false;
  }

  @Override
  public final boolean allows(Valuation state, Operation operation) {
    return operation.kind != Operation.Kind.TEST || state.holds(operation.source);
  }

  @Override
  public final Valuation execute(Valuation state, Operation operation) {
    return operation.writes()
        ? state.with(operation.target, state.evaluate(operation.source))
        : state;
  }
}

package org.tracecert.engines.programs;

import org.tracecert.kernel.reordering.MemoryModel;

/** Sequential consistency: nothing overtakes. The other models relax this one. */
class ScModel implements MemoryModel<VariableValues, WhileOperation> {

  @Override
  public boolean mayOvertake(VariableValues state, WhileOperation earlier, WhileOperation later) {
    return false;
  }

  @Override
  public final boolean allows(VariableValues state, WhileOperation operation) {
    return operation.kind != WhileOperation.Kind.TEST || state.holds(operation.source);
  }

  @Override
  public final VariableValues execute(VariableValues state, WhileOperation operation) {
    return operation.writes()
        ? state.with(operation.target, state.evaluate(operation.source))
        : state;
  }
}

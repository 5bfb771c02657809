package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.List;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.engines.programs.InstructionFacts.Kind;
import org.tracecert.kernel.reordering.MemoryModel;

/** Sequential consistency: nothing overtakes. The other models relax this one. */
class ScModel implements MemoryModel<VariableValues, WhileOperation> {

  /** The state in which a run starts. */
  VariableValues start(List<BigInteger> initial) {
    return new VariableValues(initial);
  }

  /** The part of θ that holds in every state, and on which a reduction can therefore rely. */
  boolean alwaysOvertakes(WhileOperation earlier, WhileOperation later) {
    return false;
  }

  /**
   * Whether running {@code now} can affect an operation of another thread, or be affected by it.
   */
  boolean races(WhileOperation now, WhileOperation other) {
    return now.facts().conflictsWith(other.facts());
  }

  /** Whether overtaking never changes what one thread computes (Definition 5.53). */
  boolean conservative() {
    return true;
  }

  @Override
  public boolean mayOvertake(VariableValues state, WhileOperation earlier, WhileOperation later) {
    return alwaysOvertakes(earlier, later);
  }

  @Override
  public boolean allows(VariableValues state, WhileOperation operation) {
    boolean guarded = operation.kind() == Kind.TEST || operation.kind() == Kind.ATOMIC;
    return !guarded || state.holds(operation.facts().source);
  }

  @Override
  public VariableValues execute(VariableValues state, WhileOperation operation) {
    WhileInstruction instruction = operation.facts().instruction;
    if (instruction instanceof WhileInstruction.Atomic atomic) {
      VariableValues next = state;
      for (WhileInstruction.Assign assign : atomic.assignments()) {
        next =
            next.with(
                state.locate(assign.target(), assign.subscript()), state.evaluate(assign.value()));
      }
      return next;
    } else if (instruction instanceof WhileInstruction.Load load) {
      return state.with(load.register(), operation.value(state));
    }
    return operation.kind() == Kind.ASSIGN || operation.kind() == Kind.STORE
        ? state.with(operation.address(state), operation.value(state))
        : state;
  }
}

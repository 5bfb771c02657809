package org.tracecert.engines.programs;

import org.tracecert.engines.programs.WhileOperation.Kind;
import org.tracecert.kernel.reordering.Program;

/**
 * §5.7: a store leaves a commit in its place, so a thread's left context is its store buffer. An
 * assignment between registers, which the thesis lacks, is reordered like a load.
 */
final class TsoModel extends ScModel {

  @Override
  public boolean mayOvertake(VariableValues state, WhileOperation earlier, WhileOperation later) {
    boolean setsRegister = later.kind == Kind.LOAD || later.kind == Kind.ASSIGN;
    return switch (earlier.kind) {
      case COMMIT -> setsRegister || later.kind == Kind.STORE;
      case TEST -> setsRegister && !earlier.reads(later.target);
      case ASSIGN, FENCE, LOAD, STORE -> false;
    };
  }

  /** A load takes its value from the first commit to its address that it passes. */
  @Override
  public WhileOperation leftAction(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    return earlier.kind == Kind.COMMIT && later.kind == Kind.LOAD && later.reads(earlier.target)
        ? later.forwardedFrom(earlier)
        : later;
  }

  @Override
  public Program<WhileOperation> continuation(VariableValues state, WhileOperation operation) {
    return operation.kind == Kind.STORE
        ? Program.of(operation.commit(state.evaluate(operation.source)))
        : Program.skip();
  }
}

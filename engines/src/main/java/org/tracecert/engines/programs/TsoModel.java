package org.tracecert.engines.programs;

import org.tracecert.engines.programs.InstructionFacts.Kind;
import org.tracecert.kernel.reordering.Program;

/**
 * §5.7: a store leaves a commit in its place, so a thread's left context is its store buffer. The
 * thesis has no assignment between registers and no assertion. The first is reordered like a load.
 * The second overtakes commits, and is overtaken like a test.
 */
final class TsoModel extends ScModel {

  @Override
  boolean alwaysOvertakes(WhileOperation earlier, WhileOperation later) {
    boolean setsRegister = later.kind() == Kind.LOAD || later.kind() == Kind.ASSIGN;
    if (earlier.isCommit()) {
      return setsRegister || buffers(later) || later.kind() == Kind.ASSERT;
    }
    return (earlier.kind() == Kind.TEST || earlier.kind() == Kind.ASSERT)
        && setsRegister
        && !later.facts().feeds(earlier.facts());
  }

  @Override
  boolean races(WhileOperation now, WhileOperation other) {
    return !buffers(now) && super.races(now, other);
  }

  /** A load takes its value from the first commit to its address that it passes. */
  @Override
  public WhileOperation leftAction(
      VariableValues state, WhileOperation earlier, WhileOperation later) {
    return earlier.isCommit()
            && later.kind() == Kind.LOAD
            && later.fixed() == null
            && later.address(state) == earlier.address(state)
        ? later.forwarded(earlier.value(state))
        : later;
  }

  @Override
  public VariableValues execute(VariableValues state, WhileOperation operation) {
    return buffers(operation) ? state : super.execute(state, operation);
  }

  @Override
  public Program<WhileOperation> continuation(VariableValues state, WhileOperation operation) {
    return buffers(operation) ? Program.of(operation.commit(state)) : Program.skip();
  }

  private static boolean buffers(WhileOperation operation) {
    return operation.kind() == Kind.STORE && !operation.isCommit();
  }
}

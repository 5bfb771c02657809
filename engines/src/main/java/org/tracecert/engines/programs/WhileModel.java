package org.tracecert.engines.programs;

import org.tracecert.engines.programs.InstructionFacts.Kind;

/**
 * §5.4: an assignment or a test overtakes an assignment that it is independent of. An assertion,
 * which the thesis lacks, is reordered like an assignment.
 */
final class WhileModel extends ScModel {

  @Override
  boolean alwaysOvertakes(WhileOperation earlier, WhileOperation later) {
    return neverBlocks(earlier)
        && (neverBlocks(later) || later.kind() == Kind.TEST)
        && earlier.facts().index != later.facts().index
        && !earlier.facts().conflictsWith(later.facts());
  }

  private static boolean neverBlocks(WhileOperation operation) {
    return operation.kind() == Kind.ASSIGN || operation.kind() == Kind.ASSERT;
  }
}

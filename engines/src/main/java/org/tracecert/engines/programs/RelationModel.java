package org.tracecert.engines.programs;

import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.programs.InstructionPair;

/** A user's own semicommutation: just the listed pairs of instructions are reordered. */
final class RelationModel extends ScModel {

  /** For each instruction, those that may overtake it. */
  private final List<BitSet> overtakers;

  private final boolean conservative;

  RelationModel(List<InstructionFacts> instructions, List<InstructionPair> relation) {
    this.overtakers = instructions.stream().map(unused -> new BitSet()).toList();
    relation.forEach(pair -> overtakers.get(pair.earlier()).set(pair.later()));
    this.conservative =
        relation.stream()
            .noneMatch(
                pair ->
                    instructions.get(pair.earlier()).conflictsWith(instructions.get(pair.later())));
  }

  @Override
  boolean alwaysOvertakes(WhileOperation earlier, WhileOperation later) {
    return overtakers.get(earlier.facts().index).get(later.facts().index);
  }

  @Override
  boolean conservative() {
    return conservative;
  }
}

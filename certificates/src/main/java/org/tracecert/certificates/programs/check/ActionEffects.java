package org.tracecert.certificates.programs.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assert;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** What each action reads and writes, and the relation θ of each model. */
final class ActionEffects {

  /** The pairs of a user's relation whose two instructions conflict. */
  final List<InstructionPair> conflictingPairs;

  private final ReorderingModel model;
  private final List<WhileInstruction> instructions;
  private final List<WhileFootprint> footprints = new ArrayList<>();
  private final Set<InstructionPair> relation;

  ActionEffects(ProgramProblem problem, Allowance allowance) {
    this.model = problem.model();
    this.instructions = problem.instructions();
    for (WhileInstruction instruction : instructions) {
      WhileFootprint footprint = new WhileFootprint(instruction);
      allowance.keep(footprint.bytes());
      footprints.add(footprint);
    }
    List<InstructionPair> pairs = Objects.requireNonNullElse(problem.relation(), List.of());
    this.relation = new HashSet<>(pairs);
    this.conflictingPairs =
        pairs.stream()
            .filter(pair -> conflict(new Action(pair.earlier()), new Action(pair.later())))
            .toList();
  }

  WhileInstruction instruction(Action action) {
    return instructions.get(action.instruction());
  }

  WhileFootprint footprint(Action action) {
    return footprints.get(action.instruction());
  }

  /** Whether this is the first half of a store under TSO, which only fills the buffer. */
  boolean buffers(Action action) {
    return model == ReorderingModel.TSO
        && instruction(action) instanceof Store
        && action.buffered() == null;
  }

  /**
   * θ(earlier, later): whether the later action may run first. For ARMv8 this is only the part that
   * holds in every state and changes neither action; {@link ArmOvertaking} has the rest.
   */
  boolean mayOvertake(Action earlier, Action later) {
    WhileInstruction a = instruction(earlier);
    WhileInstruction b = instruction(later);
    boolean distinct = earlier.instruction() != later.instruction();
    return switch (model) {
      case SC ->
          !relation.isEmpty()
              && relation.contains(new InstructionPair(earlier.instruction(), later.instruction()));
      case WHILE ->
          (a instanceof Assign || a instanceof Assert)
              && (b instanceof Assign || b instanceof Assert || b instanceof Test)
              && distinct
              && !conflict(earlier, later);
      case TSO -> {
        boolean setsRegister = b instanceof Load || b instanceof Assign;
        yield earlier.buffered() != null
            ? setsRegister || buffers(later) || b instanceof Assert
            : (a instanceof Test || a instanceof Assert)
                && setsRegister
                && !footprint(later).feeds(footprint(earlier));
      }
      case ARMV8 ->
          !ArmOvertaking.holdsBackAll(a)
              && (b instanceof Assign || b instanceof Test)
              && distinct
              && !conflict(earlier, later);
    };
  }

  /**
   * Whether running {@code now} touches a variable that {@code other} or its commit touches, with
   * one of the two writing it.
   */
  boolean conflict(Action now, Action other) {
    WhileFootprint own = footprint(now);
    WhileFootprint others = footprint(other);
    return others.feeds(own) || (!buffers(now) && (own.feeds(others) || own.overwrites(others)));
  }
}

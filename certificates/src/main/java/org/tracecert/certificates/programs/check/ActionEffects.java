package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** What each action reads and writes, and the relation θ of each model. */
final class ActionEffects {

  /** In place of a variable: none. */
  static final int NONE = -1;

  private final ReorderingModel model;
  private final List<WhileInstruction> instructions;
  private final List<int[]> reads;

  ActionEffects(ProgramProblem problem) {
    this.model = problem.model();
    this.instructions = problem.instructions();
    this.reads =
        instructions.stream().map(ActionEffects::formula).map(FormulaValues::variables).toList();
  }

  WhileInstruction instruction(Action action) {
    return instructions.get(action.instruction());
  }

  /** Whether this is the first half of a store, which only fills the buffer. */
  boolean buffers(Action action) {
    return instruction(action) instanceof WhileInstruction.Store && action.buffered() == null;
  }

  /** The variable that the instruction writes, at once or by its commit, or {@link #NONE}. */
  int target(Action action) {
    WhileInstruction instruction = instruction(action);
    if (instruction instanceof WhileInstruction.Assign assign) {
      return assign.target();
    } else if (instruction instanceof WhileInstruction.Load load) {
      return load.register();
    }
    return instruction instanceof WhileInstruction.Store store ? store.address() : NONE;
  }

  /** θ(earlier, later): whether the later action may run first. */
  boolean mayOvertake(Action earlier, Action later) {
    WhileInstruction a = instruction(earlier);
    WhileInstruction b = instruction(later);
    return switch (model) {
      case SC, ARMV8 -> false;
      case WHILE ->
          a instanceof WhileInstruction.Assign
              && !(b instanceof WhileInstruction.Fence)
              && !conflict(earlier, later);
      case TSO -> {
        boolean setsRegister =
            b instanceof WhileInstruction.Load || b instanceof WhileInstruction.Assign;
        yield earlier.buffered() != null
            ? setsRegister || buffers(later)
            : a instanceof WhileInstruction.Test && setsRegister && !reads(earlier, target(later));
      }
    };
  }

  /**
   * Whether running {@code now} touches a variable that {@code other} or its commit touches, with
   * one of the two writing it.
   */
  boolean conflict(Action now, Action other) {
    int written = buffers(now) ? NONE : target(now);
    return reads(now, target(other))
        || reads(other, written)
        || (written != NONE && written == target(other));
  }

  private boolean reads(Action action, int variable) {
    return Arrays.binarySearch(reads.get(action.instruction()), variable) >= 0;
  }

  /** What the instruction evaluates: for a load its address in memory, and for a fence 0. */
  static Formula formula(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      return assign.value();
    } else if (instruction instanceof WhileInstruction.Test test) {
      return test.condition();
    } else if (instruction instanceof WhileInstruction.Store store) {
      return store.value();
    } else if (instruction instanceof WhileInstruction.Load load) {
      return new Formula.Variable(load.address());
    }
    return new Formula.Constant(BigInteger.ZERO);
  }
}

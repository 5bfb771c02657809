package org.tracecert.smt.programs;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.smt.programs.SymbolicResidual.Kind;

/**
 * A step of the reordering semantics, symbolic in the state.
 *
 * @param leaf the instruction that runs
 * @param value what it computes, or takes from a commit that it overtakes
 * @param forwarded whether it has taken its value from a commit
 * @param rest the control afterwards, which is 0 if the instruction is blocked
 */
record SymbolicStep(SymbolicResidual leaf, String value, boolean forwarded, SymbolicResidual rest) {

  /** One transition for each position of the control. */
  static List<SymbolicStep> from(
      SymbolicResidual control, List<String> state, SymbolicEffects effects) {
    if (control.isInstruction()) {
      String value = effects.value(control, state);
      SymbolicResidual rest =
          effects.buffers(control)
              ? SymbolicResidual.leaf(Kind.COMMIT, control.instruction(), value)
              : SymbolicResidual.SKIP;
      return List.of(new SymbolicStep(control, value, false, rest));
    }
    List<SymbolicStep> all = new ArrayList<>();
    for (int side = 0; side < control.parts().size(); side++) {
      for (SymbolicStep inner : from(control.parts().get(side), state, effects)) {
        all.add(inner.blocked() ? inner : inner.within(control, side == 0, effects));
      }
    }
    return all;
  }

  boolean blocked() {
    return rest.kind() == Kind.FAIL;
  }

  private SymbolicStep within(SymbolicResidual whole, boolean left, SymbolicEffects effects) {
    if (whole.kind() == Kind.CHOICE) {
      return this;
    } else if (whole.kind() == Kind.REPEAT) {
      return leaving(SymbolicResidual.of(Kind.SEQUENCE, rest, whole)).past(whole, effects);
    } else if (left) {
      return leaving(SymbolicResidual.of(whole.kind(), rest, whole.right()));
    }
    return whole.kind() == Kind.SEQUENCE
        ? past(whole.left(), effects)
        : leaving(SymbolicResidual.of(Kind.PARALLEL, whole.left(), rest));
  }

  private SymbolicStep leaving(SymbolicResidual after) {
    return new SymbolicStep(leaf, value, forwarded, after);
  }

  private SymbolicStep past(SymbolicResidual context, SymbolicEffects effects) {
    SymbolicResidual passed =
        context.replace(
            earlier -> effects.mayOvertake(earlier, leaf) ? earlier : SymbolicResidual.FAIL);
    SymbolicResidual after = SymbolicResidual.of(Kind.SEQUENCE, passed, rest);
    boolean forwards =
        !forwarded
            && passed.kind() == Kind.COMMIT
            && effects.instruction(leaf) instanceof WhileInstruction.Load load
            && load.address() == effects.target(passed);
    return forwards ? new SymbolicStep(leaf, passed.buffered(), true, after) : leaving(after);
  }
}

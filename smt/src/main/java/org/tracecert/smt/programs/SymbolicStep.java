package org.tracecert.smt.programs;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.smt.Terms;
import org.tracecert.smt.programs.SymbolicResidual.Kind;

/**
 * A step of the reordering semantics, symbolic in the state.
 *
 * @param leaf the instruction that runs
 * @param value what it computes, or takes from a commit that it overtakes
 * @param address the number of the variable that it assigns, loads from or stores to
 * @param fromMemory the condition that no commit has given it its value
 * @param rest the control afterwards, which is 0 if the instruction is blocked
 */
record SymbolicStep(
    SymbolicResidual leaf, String value, String address, String fromMemory, SymbolicResidual rest) {

  /** One transition for each position of the control. */
  static List<SymbolicStep> from(
      SymbolicResidual control, List<String> state, SymbolicEffects effects) {
    if (control.isInstruction()) {
      String value = effects.value(control, state);
      String address = effects.address(control, state);
      SymbolicResidual rest =
          effects.buffers(control)
              ? effects.commit(control, value, address)
              : SymbolicResidual.SKIP;
      return List.of(new SymbolicStep(control, value, address, Terms.TRUE, rest));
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
    return new SymbolicStep(leaf, value, address, fromMemory, after);
  }

  private SymbolicStep past(SymbolicResidual context, SymbolicEffects effects) {
    SymbolicResidual passed =
        context.replace(
            earlier -> effects.mayOvertake(earlier, leaf) ? earlier : SymbolicResidual.FAIL);
    SymbolicResidual after = SymbolicResidual.of(Kind.SEQUENCE, passed, rest);
    if (passed.kind() != Kind.COMMIT
        || !(effects.instruction(leaf) instanceof WhileInstruction.Load)
        || fromMemory.equals(Terms.FALSE)
        || !effects.feeds(passed, leaf)) {
      return leaving(after);
    }
    String same = Terms.equal(address, effects.address(passed, List.of()));
    boolean certain = !effects.isSubscripted(leaf) && !effects.isSubscripted(passed);
    String taken = certain ? fromMemory : Terms.and(fromMemory, same);
    return new SymbolicStep(
        leaf,
        taken.equals(Terms.TRUE) ? passed.buffered() : Terms.ite(taken, passed.buffered(), value),
        address,
        certain ? Terms.FALSE : Terms.and(fromMemory, Terms.not(same)),
        after);
  }
}

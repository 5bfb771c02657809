package org.tracecert.smt.programs;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.programs.Instruction;
import org.tracecert.smt.programs.Control.Kind;

/**
 * A step of the reordering semantics, symbolic in the state.
 *
 * @param leaf the instruction that runs
 * @param value what it computes, or takes from a commit that it overtakes
 * @param forwarded whether it has taken its value from a commit
 * @param rest the control afterwards, which is 0 if the instruction is blocked
 */
record Transition(Control leaf, String value, boolean forwarded, Control rest) {

  /** One transition for each position of the control. */
  static List<Transition> from(Control control, List<String> state, Effects effects) {
    if (control.isInstruction()) {
      String value = effects.value(control, state);
      Control rest =
          effects.buffers(control)
              ? Control.leaf(Kind.COMMIT, control.instruction(), value)
              : Control.SKIP;
      return List.of(new Transition(control, value, false, rest));
    }
    List<Transition> all = new ArrayList<>();
    for (int side = 0; side < control.parts().size(); side++) {
      for (Transition inner : from(control.parts().get(side), state, effects)) {
        all.add(inner.blocked() ? inner : inner.within(control, side == 0, effects));
      }
    }
    return all;
  }

  boolean blocked() {
    return rest.kind() == Kind.FAIL;
  }

  private Transition within(Control whole, boolean left, Effects effects) {
    if (whole.kind() == Kind.CHOICE) {
      return this;
    } else if (whole.kind() == Kind.REPEAT) {
      return leaving(Control.of(Kind.SEQUENCE, rest, whole)).past(whole, effects);
    } else if (left) {
      return leaving(Control.of(whole.kind(), rest, whole.right()));
    }
    return whole.kind() == Kind.SEQUENCE
        ? past(whole.left(), effects)
        : leaving(Control.of(Kind.PARALLEL, whole.left(), rest));
  }

  private Transition leaving(Control after) {
    return new Transition(leaf, value, forwarded, after);
  }

  private Transition past(Control context, Effects effects) {
    Control passed =
        context.replace(earlier -> effects.mayOvertake(earlier, leaf) ? earlier : Control.FAIL);
    Control after = Control.of(Kind.SEQUENCE, passed, rest);
    boolean forwards =
        !forwarded
            && passed.kind() == Kind.COMMIT
            && effects.instruction(leaf) instanceof Instruction.Load load
            && load.address() == effects.target(passed);
    return forwards ? new Transition(leaf, passed.buffered(), true, after) : leaving(after);
  }
}

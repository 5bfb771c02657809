package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;

/** The variable that an assignment or a store writes, or that a load reads. */
record WhileLocation(int first, @Nullable Subscript subscript) {

  static Optional<WhileLocation> of(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      return Optional.of(new WhileLocation(assign.target(), assign.subscript()));
    } else if (instruction instanceof WhileInstruction.Load load) {
      return Optional.of(new WhileLocation(load.address(), load.subscript()));
    }
    return instruction instanceof WhileInstruction.Store store
        ? Optional.of(new WhileLocation(store.address(), store.subscript()))
        : Optional.empty();
  }

  /** How many variables it can be. */
  int length() {
    return subscript == null ? 1 : subscript.length();
  }

  /** The variable that it is in this state. */
  int in(List<BigInteger> state) {
    if (subscript == null) {
      return first;
    }
    BigInteger index = FormulaValues.value(subscript.index(), state);
    return first + index.mod(BigInteger.valueOf(length())).intValue();
  }

  /** The variables that decide which one it is. */
  BitSet dependencies() {
    return subscript == null ? new BitSet() : WhileFootprint.of(subscript.index());
  }
}

package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.engines.programs.InstructionFacts.Kind;

/**
 * A letter of the semantics: an instruction, with what running and overtaking have added to it.
 *
 * @param fixed the value of a store that has become a commit, or of a load that has been forwarded
 * @param cell the variable that a commit's subscript picked
 * @param notes what ARMv8's reordering actions have written on it
 */
record WhileOperation(
    InstructionFacts facts, @Nullable BigInteger fixed, @Nullable Integer cell, ArmNotes notes) {

  static WhileOperation of(InstructionFacts facts) {
    return new WhileOperation(facts, null, null, ArmNotes.NONE);
  }

  Kind kind() {
    return facts.kind;
  }

  boolean isCommit() {
    return fixed != null && facts.kind == Kind.STORE;
  }

  /** The commit that this store leaves in the buffer. */
  WhileOperation commit(VariableValues state) {
    return new WhileOperation(facts, value(state), pickedCell(state), notes);
  }

  /** This load, once it has taken its value from a store. */
  WhileOperation forwarded(BigInteger value) {
    return new WhileOperation(facts, value, cell, notes);
  }

  WhileOperation with(ArmNotes changed) {
    return new WhileOperation(facts, fixed, cell, changed);
  }

  /** The variable that it assigns, loads from or stores to. */
  int address(VariableValues state) {
    return cell != null ? cell : state.locate(facts.location, facts.subscript);
  }

  /** Its address, if a subscript picks that. */
  @Nullable Integer pickedCell(VariableValues state) {
    return facts.subscript == null ? null : address(state);
  }

  /** What it assigns, loads, stores or tests; for an atomic operation, what it assigns last. */
  BigInteger value(VariableValues state) {
    if (fixed != null) {
      return fixed;
    } else if (facts.instruction instanceof WhileInstruction.Atomic atomic) {
      List<WhileInstruction.Assign> all = atomic.assignments();
      return all.isEmpty() ? BigInteger.ZERO : state.evaluate(all.get(all.size() - 1).value());
    }
    return facts.kind == Kind.LOAD ? state.get(address(state)) : state.evaluate(facts.source);
  }

  /** The most bits of a value that it computes. */
  int bits(VariableValues state) {
    return facts.instruction instanceof WhileInstruction.Atomic atomic
        ? atomic.assignments().stream()
            .mapToInt(assign -> state.evaluate(assign.value()).bitLength())
            .max()
            .orElse(0)
        : value(state).bitLength();
  }

  /** Whether it is an assertion that does not hold. */
  boolean fails(VariableValues state) {
    return facts.kind == Kind.ASSERT && !state.holds(facts.source);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof WhileOperation that
            && facts.index == that.facts.index
            && Objects.equals(fixed, that.fixed)
            && Objects.equals(cell, that.cell)
            && notes.equals(that.notes));
  }

  @Override
  public int hashCode() {
    int own = fixed == null ? facts.index : ~facts.index * 0x9E3779B1 + fixed.hashCode();
    return own + 0x85EBCA6B * (Objects.hashCode(cell) + notes.hashCode());
  }
}

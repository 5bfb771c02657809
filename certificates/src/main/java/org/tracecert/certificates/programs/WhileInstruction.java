package org.tracecert.certificates.programs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a While program. Variables are indices into the problem's list. With a
 * subscript, a target or an address is the first cell of an array.
 */
public sealed interface WhileInstruction {

  /** {@code target := value}; where there are loads and stores, between registers only. */
  record Assign(int target, Formula value, @Nullable Subscript subscript)
      implements WhileInstruction {
    /** An assignment to a plain variable. */
    public Assign(int target, Formula value) {
      this(target, value, null);
    }
  }

  /** {@code (condition)?}, which can run only where the condition is not 0. */
  record Test(Formula condition) implements WhileInstruction {}

  /** Does nothing, and keeps its place among the accesses to memory. */
  record Fence() implements WhileInstruction {}

  /** One of ARMv8's weaker fences. */
  record Barrier(Strength strength) implements WhileInstruction {}

  /** {@code register := [address]}, under TSO and ARMv8. Only ARMv8 has an ordering. */
  record Load(int register, int address, @Nullable Subscript subscript, @Nullable Ordering ordering)
      implements WhileInstruction {
    /** A plain load of a plain variable. */
    public Load(int register, int address) {
      this(register, address, null, null);
    }
  }

  /** {@code [address] := value}. Under TSO it leaves a commit, which writes the memory. */
  record Store(
      int address, Formula value, @Nullable Subscript subscript, @Nullable Ordering ordering)
      implements WhileInstruction {
    /** A plain store to a plain variable. */
    public Store(int address, Formula value) {
      this(address, value, null, null);
    }
  }

  /**
   * Can run only where the condition is not 0, and then makes all its assignments in one step.
   * Their values and subscripts are computed first; of two to one variable, the last counts. It
   * uses shared memory directly, overtakes nothing and is never overtaken.
   */
  record Atomic(Formula condition, List<Assign> assignments) implements WhileInstruction {}

  /** Does nothing where the condition holds. Elsewhere the run fails at this step. */
  record Assert(Formula condition, Cause cause) implements WhileInstruction {}

  /** {@code DMB LD}, {@code DMB ST} and {@code ISB}. */
  enum Strength {
    LOADS,
    STORES,
    ISB
  }

  /** {@code LDAR} for a load, and {@code STLR} for a store. */
  enum Ordering {
    ACQUIRE,
    RELEASE
  }

  /** Where an assertion comes from. This affects only the words in which a failure is told. */
  enum Cause {
    /** The program has it. */
    ASSERTION,
    /** The indices of the next instruction lie within their arrays. */
    BOUNDS,
    /** A thread holds the lock that it releases. */
    UNLOCK
  }
}

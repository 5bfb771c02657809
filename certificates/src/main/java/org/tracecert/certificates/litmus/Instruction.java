package org.tracecert.certificates.litmus;

/**
 * The one instruction set to which every architecture is lowered. A condition holds when it is not
 * 0. An access has 32 or 64 {@code bits}, and clears the other bits of its value. A {@code target}
 * is an index into the thread's code, or its length for the end.
 */
public sealed interface Instruction {

  /** Sets a register. */
  record Assign(String register, Expression value) implements Instruction {}

  /** Sets a register to one of two values; only the chosen one carries a data dependency. */
  record Select(String register, Expression condition, Expression ifTrue, Expression ifFalse)
      implements Instruction {}

  /** Goes to the target if the condition holds. */
  record Branch(Expression condition, int target) implements Instruction {}

  /** Goes to the target. */
  record Jump(int target) implements Instruction {}

  /** Reads memory. An exclusive load also reserves its location. */
  record Load(String register, Expression address, int bits, Ordering ordering, boolean exclusive)
      implements Instruction {}

  /** Writes memory. */
  record Store(Expression address, Expression value, int bits, Ordering ordering)
      implements Instruction {}

  /**
   * Either sets {@code status} to 1 or, given a reservation of the same location and size, may
   * write and set it to 0. The reservation ends either way.
   */
  record StoreExclusive(
      String status, Expression address, Expression value, int bits, Ordering ordering)
      implements Instruction {}

  /** A locked x86 instruction: in one step, loads the register and then stores the value. */
  record Update(String register, Expression address, Expression value, int bits)
      implements Instruction {}

  /** A barrier. */
  record Fence(Barrier barrier) implements Instruction {}

  /** What an access orders. Loads may acquire, and stores may release. */
  enum Ordering {
    PLAIN,
    ACQUIRE,
    ACQUIRE_PC,
    RELEASE
  }

  /** The barriers, with Arm's shareable domains taken as one. */
  enum Barrier {
    MFENCE,
    DMB_SY,
    DMB_LD,
    DMB_ST,
    DSB_SY,
    DSB_LD,
    DSB_ST,
    ISB
  }
}

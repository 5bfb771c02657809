package org.tracecert.certificates.robustness;

/** What a transition does. Registers are given by their index in the thread. */
public sealed interface Instruction {

  /** Loads a register, from the thread's newest buffered store to the address if it has one. */
  record Read(int register, Expression address) implements Instruction {}

  /** Puts a store into the thread's buffer. */
  record Write(Expression value, Expression address) implements Instruction {}

  /** Sets a register. */
  record Local(int register, Expression value) implements Instruction {}

  /** Is possible only when the condition is not 0. */
  record Check(Expression condition) implements Instruction {}

  /** Waits for the thread's buffers to empty. */
  record Mfence() implements Instruction {}

  /** Waits likewise, and then keeps all other threads from memory. */
  record Lock() implements Instruction {}

  /** Waits likewise, and then lets the other threads back. */
  record Unlock() implements Instruction {}

  /** Does nothing. */
  record Noop() implements Instruction {}
}

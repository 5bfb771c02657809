package org.tracecert.certificates.robustness;

/** What a transition does. Registers are given by their index in the thread. */
public sealed interface TransitionInstruction {

  /** Loads a register, from the thread's newest buffered store to the address if it has one. */
  record Read(int register, IntExpression address) implements TransitionInstruction {}

  /** Puts a store into the thread's buffer. */
  record Write(IntExpression value, IntExpression address) implements TransitionInstruction {}

  /** Sets a register. */
  record Local(int register, IntExpression value) implements TransitionInstruction {}

  /** Is possible only when the condition is not 0. */
  record Check(IntExpression condition) implements TransitionInstruction {}

  /** Waits for the thread's buffers to empty. */
  record Mfence() implements TransitionInstruction {}

  /** Waits likewise, and then keeps all other threads from memory. */
  record Lock() implements TransitionInstruction {}

  /** Waits likewise, and then lets the other threads back. */
  record Unlock() implements TransitionInstruction {}

  /** Does nothing. */
  record Noop() implements TransitionInstruction {}
}

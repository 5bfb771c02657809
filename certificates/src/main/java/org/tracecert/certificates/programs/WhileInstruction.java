package org.tracecert.certificates.programs;

/** One instruction of a While program. Variables are indices into the problem's list. */
public sealed interface WhileInstruction {

  /** {@code target := value}; under TSO, between registers only. */
  record Assign(int target, Formula value) implements WhileInstruction {}

  /** {@code (condition)?}, which can run only where the condition is not 0. */
  record Test(Formula condition) implements WhileInstruction {}

  /** Does nothing, overtakes nothing and is never overtaken. */
  record Fence() implements WhileInstruction {}

  /** {@code register := [address]}, under TSO only. */
  record Load(int register, int address) implements WhileInstruction {}

  /** {@code [address] := value}, under TSO only. It leaves a commit, which writes the memory. */
  record Store(int address, Formula value) implements WhileInstruction {}
}

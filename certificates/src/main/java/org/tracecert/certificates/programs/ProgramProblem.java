package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;

/** In which states can this program end, from these initial values and under this model? */
public record ProgramProblem(
    ReorderingModel model,
    List<Declaration> variables,
    List<WhileInstruction> instructions,
    WhileStatement program) {

  /** The most bits of any value in a certificate. */
  public static final int MAX_BITS = 1024;

  /** The most nodes in the binary syntax tree of a program, or of what is left of one. */
  public static final int MAX_NODES = 100_000;

  /** A variable and its first value. */
  public record Declaration(String name, BigInteger initial) {}
}

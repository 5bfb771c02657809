package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * In which states can this program end, and can an assertion fail, from these initial values and
 * under this model?
 *
 * @param lines for each instruction its line in the source, if the program has an assertion
 * @param relation the user's own semicommutation, which relaxes the model {@code sc}
 */
public record ProgramProblem(
    ReorderingModel model,
    List<Declaration> variables,
    List<WhileInstruction> instructions,
    WhileStatement program,
    @Nullable List<Integer> lines,
    @Nullable List<InstructionPair> relation) {

  /** The most bits of any value in a certificate. */
  public static final int MAX_BITS = 1024;

  /** The most nodes in the binary syntax tree of a program, or of what is left of one. */
  public static final int MAX_NODES = 100_000;

  /** A problem without assertions, under one of the named models. */
  public ProgramProblem(
      ReorderingModel model,
      List<Declaration> variables,
      List<WhileInstruction> instructions,
      WhileStatement program) {
    this(model, variables, instructions, program, null, null);
  }

  /** Whether a run could fail. */
  public boolean hasAssertions() {
    return instructions.stream().anyMatch(WhileInstruction.Assert.class::isInstance);
  }

  /** A variable and its first value. */
  public record Declaration(String name, BigInteger initial) {}
}

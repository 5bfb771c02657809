package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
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

  /** The same program under a user's relation. */
  public ProgramProblem under(List<InstructionPair> pairs) {
    return new ProgramProblem(ReorderingModel.SC, variables, instructions, program, lines, pairs);
  }

  /** The threads that start at the beginning. */
  public List<WhileStatement> threads() {
    return program instanceof WhileStatement.Parallel all ? all.parts() : List.of(program);
  }

  /** Whether a run could fail. */
  public boolean hasAssertions() {
    return instructions.stream().anyMatch(WhileInstruction.Assert.class::isInstance);
  }

  /** In words, that the assertion with this index fails. */
  public String failureAt(int instruction) {
    String what =
        switch (((WhileInstruction.Assert) instructions.get(instruction)).cause()) {
          case ASSERTION -> "the assertion%s does not hold";
          case BOUNDS -> "an index%s is out of bounds";
          case UNLOCK -> "the thread%s releases a lock that it does not hold";
        };
    return what.formatted(" on line " + Objects.requireNonNull(lines).get(instruction));
  }

  /** A variable and its first value. */
  public record Declaration(String name, BigInteger initial) {}
}

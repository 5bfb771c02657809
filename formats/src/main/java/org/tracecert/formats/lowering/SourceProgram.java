package org.tracecert.formats.lowering;

import java.util.List;
import java.util.Map;

/**
 * A test's memory and threads, as an instruction reader gives them.
 *
 * @param variables all of memory
 * @param threads the threads, numbered from 0
 * @param followsConstantLoops whether a branch on constants alone is exempt from the bound on
 *     loops, as in herd7's AArch64
 */
public record SourceProgram(
    List<Variable> variables, List<Processor> threads, boolean followsConstantLoops) {
  /** A scalar, or an array with one initial value per element. Elements have 1, 2, 4 or 8 bytes. */
  public record Variable(
      String name, long address, boolean array, int elementBytes, List<Long> initial) {}

  /** A thread's initial registers and its code. Other registers start at 0. */
  public record Processor(Map<String, Long> registers, List<CodeStep> code) {}
}

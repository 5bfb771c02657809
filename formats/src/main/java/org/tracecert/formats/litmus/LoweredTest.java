package org.tracecert.formats.litmus;

import java.util.List;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * A test as events, under a model.
 *
 * @param problem the question that it asks
 * @param input the file
 * @param offsets for each exclusion of the problem, where its instruction stands, or -1
 * @param mixed whether accesses are split into equal cells
 */
public record LoweredTest(
    RelationalProblem problem, Input input, List<Integer> offsets, boolean mixed) {

  /** An error at the instruction of an exclusion or, if it has none, at the start of the file. */
  public InputException error(int exclusion, String cause) {
    return input.errorAt(Math.max(0, offsets.get(exclusion)), cause);
  }
}

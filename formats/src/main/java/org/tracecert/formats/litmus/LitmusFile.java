package org.tracecert.formats.litmus;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * A test in its {@linkplain LitmusTest#basicForm basic form}.
 *
 * @param problem the question that it asks
 * @param input the file
 * @param offsets for each thread and lowered instruction, where it stands in the file
 * @param namesDomain whether a barrier names a shareable domain, which herd7's log flags
 */
public record LitmusFile(
    LitmusProblem problem, Input input, List<IntList> offsets, boolean namesDomain) {

  /** An error at the source of an instruction of the problem. */
  public InputException error(int thread, int instruction, String cause) {
    return input.errorAt(offsets.get(thread).getInt(instruction), cause);
  }
}

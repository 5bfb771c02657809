package org.tracecert.formats.lowering;

import java.util.List;
import java.util.function.Consumer;

/**
 * One instruction of a thread.
 *
 * @param offset where it stands in the test's file
 * @param targets the indexes of the steps that it may jump to; the code's length is its end
 * @param fallsThrough whether the next step can follow it
 * @param meaning what it does. It may be run many times, and must keep no state between them.
 */
public record CodeStep(
    int offset, List<Integer> targets, boolean fallsThrough, Consumer<ThreadRun> meaning) {
  /** An instruction that does not jump. */
  public static CodeStep plain(int offset, Consumer<ThreadRun> meaning) {
    return new CodeStep(offset, List.of(), true, meaning);
  }
}

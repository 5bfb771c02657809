package org.tracecert.kernel.reordering;

import java.util.List;

/** Programs that are a single word. */
final class StraightLine {
  private StraightLine() {}

  /** The instructions in sequence. */
  static <I> Program<I> of(List<I> instructions) {
    Program<I> word = Program.skip();
    for (int i = instructions.size() - 1; i >= 0; i--) {
      word = Program.sequence(Program.of(instructions.get(i)), word);
    }
    return word;
  }
}

package org.tracecert.engines.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.tests.support.Mutants;

/** A damaged automaton gives a checked answer, or an error with its place. */
class AutomatonFuzzTest {
  @Test
  void damagedFilesAreReadOrRefused() {
    LockProgram program = LiveAnswers.program(LiveAnswers.example("ring.locks"));
    String original = LiveAnswers.example("everyone-eats.pta");
    Random random = new Random(8);
    int read = 0;
    for (int round = 0; round < Mutants.rounds(300); round++) {
      try {
        Input input = Input.ofText("o.pta", Mutants.text(original, random));
        LiveAnswers.solve(new LiveProblem(program, AutomatonReader.read(input, program), false));
        read++;
      } catch (InputException e) {
        assertThat(e.getMessage()).matches("o\\.pta:\\d+:\\d+: .+");
      }
    }
    assertThat(read).isBetween(1, Mutants.rounds(300) - 1);
  }
}

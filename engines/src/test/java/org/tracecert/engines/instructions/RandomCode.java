package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Mutants;

/**
 * Holds random integer code against a processor. Each program loads four registers from an array,
 * works on them and on the elements that follow, and stores the registers back.
 */
abstract class RandomCode {
  /**
   * What goes around the random steps.
   *
   * @param initial the test's initial registers, of which one points to the array {@code t}
   * @param point sets the processor's registers likewise; a format for the array's label
   * @param exit writes all arrays, from {@code words0} on, and exits; a format for their size
   */
  record Frame(
      String architecture,
      String initial,
      String point,
      String before,
      String after,
      String exit,
      int words) {}

  private static final int STEPS = 5;
  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    31,
    32,
    63,
    64,
    0x7FFF_FFFFL,
    0x8000_0000L,
    0xFFFF_FFFFL,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  final Random random = new Random(17);
  private int labels;
  @TempDir private Path folder;

  final long value() {
    return random.nextInt(3) == 0 ? random.nextLong() : EDGES[random.nextInt(EDGES.length)];
  }

  final String any(String words) {
    String[] options = words.split(" ", -1);
    return options[random.nextInt(options.length)];
  }

  final String newLabel() {
    return "L" + labels++;
  }

  /** An instruction for each of four registers, from a format for its number and its offset. */
  static String fourTimes(String format, int firstRegister) {
    return IntStream.range(0, 4)
        .mapToObj(i -> format.formatted(firstRegister + i, 8 * i))
        .collect(Collectors.joining("; "));
  }

  final void compare(Emulator emulator, Frame frame, int programs, Supplier<String> step)
      throws IOException {
    int size = frame.words();
    String shown =
        IntStream.range(0, size)
            .mapToObj(i -> "t[" + i + "]")
            .collect(Collectors.joining("; ", "locations [", "]"));
    List<String> tests = new ArrayList<>();
    StringBuilder data = new StringBuilder(".data\n.balign 16\n");
    StringBuilder text = new StringBuilder(".text\n.globl _start\n_start:\n");
    for (int n = 0; n < Mutants.rounds(programs); n++) {
      String code =
          Stream.generate(step)
              .limit(STEPS)
              .collect(Collectors.joining("; ", frame.before() + "; ", "; " + frame.after()));
      String words =
          Stream.generate(() -> "" + value()).limit(size).collect(Collectors.joining(","));
      data.append("words%d: .quad %s\n".formatted(n, words));
      text.append(frame.point().formatted("words" + n)).append('\n').append(code).append('\n');
      String initial = "int64_t t[%d]={%s}; %s".formatted(size, words, frame.initial());
      tests.add(LitmusTexts.test(frame.architecture(), initial, shown, code));
    }
    text.append(frame.exit().formatted(tests.size() * size * Long.BYTES)).append('\n');
    long[] expected = emulator.run(data.toString() + text, folder);
    assertThat(expected).hasSize(tests.size() * size);
    for (int n = 0; n < tests.size(); n++) {
      assertThat(EventRuns.solve(tests.get(n)).verdict().states())
          .as(tests.get(n))
          .containsExactly(Arrays.copyOfRange(expected, n * size, (n + 1) * size));
    }
  }
}

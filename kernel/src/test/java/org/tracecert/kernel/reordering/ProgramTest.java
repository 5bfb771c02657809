package org.tracecert.kernel.reordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.kernel.reordering.Program.choice;
import static org.tracecert.kernel.reordering.Program.parallel;
import static org.tracecert.kernel.reordering.Program.sequence;
import static org.tracecert.kernel.reordering.Program.star;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The laws of the factories, and what a program knows of itself. */
class ProgramTest {
  private final Program<String> fail = Program.fail();
  private final Program<String> skip = Program.skip();
  private final Program<String> a = Program.of("a");
  private final Program<String> b = Program.of("b");
  private final Program<String> mixed =
      parallel(sequence(a, star(b)), choice(skip, Program.of("c")));

  @Test
  void laws() {
    assertThat(List.of(sequence(fail, a), sequence(a, fail), parallel(fail, a), parallel(a, fail)))
        .containsOnly(fail);
    assertThat(
            List.of(
                sequence(skip, a),
                sequence(a, skip),
                parallel(skip, a),
                parallel(a, skip),
                choice(fail, a),
                choice(a, fail)))
        .containsOnly(a);
    assertThat(List.of(star(fail), star(skip), choice(skip, skip))).containsOnly(skip);
    assertThat(sequence(sequence(a, b), a).left()).isEqualTo(a);
    assertThat(List.of(fail, choice(a, skip), choice(a, a), mixed))
        .hasToString("[0, (a + 1), (a + a), (a (b)* || (1 + c))]");
  }

  @Test
  void instructionsAreCountedFromTheLeft() {
    assertThat(mixed.instructions()).containsExactly("a", "b", "c");
    assertThat(mixed.size()).isEqualTo(3);
    assertThat(mixed.nodes()).isEqualTo(8);
    assertThat(mixed.every(letter -> !letter.equals("d"))).isTrue();
    assertThat(mixed.instructions())
        .noneMatch(banned -> mixed.every(letter -> !letter.equals(banned)));
  }

  /** "Aa" and "BB" have one hash code. */
  @Test
  void programsAreComparedByValueAndNotByHash() {
    Program<String> one = Program.of("Aa");
    Program<String> other = Program.of("BB");
    assertThat(sequence(one, b))
        .isEqualTo(StraightLine.of(List.of("Aa", "b")))
        .hasSameHashCodeAs(StraightLine.of(List.of("Aa", "b")));
    assertThat(sequence(one, b))
        .isNotEqualTo(sequence(other, b))
        .isNotEqualTo(choice(one, b))
        .isNotEqualTo("Aa b");
    assertThat(sequence(b, one)).isNotEqualTo(sequence(b, other));
  }

  /** A search keeps programs in hash tables, and many differ only in order or grouping. */
  @Test
  void similarProgramsHashApart() {
    List<Program<Integer>> small =
        new ArrayList<>(List.of(Program.of(0), Program.of(1), Program.of(2)));
    for (int depth = 0; depth < 2; depth++) {
      List<Program<Integer>> parts = List.copyOf(small);
      parts.forEach(p -> parts.forEach(q -> small.addAll(List.of(parallel(p, q), choice(p, q)))));
    }
    assertThat(small.stream().map(Program::hashCode).distinct().count())
        .isEqualTo(small.stream().distinct().count());
  }
}

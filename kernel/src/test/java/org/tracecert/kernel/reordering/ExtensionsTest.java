package org.tracecert.kernel.reordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The examples of §5.6. A letter such as "x=y" assigns a digit or a variable; "*p=1" goes by p. */
class ExtensionsTest {

  private static class Machine implements MemoryModel<Map<Character, Character>, String> {
    @Override
    public boolean mayOvertake(Map<Character, Character> state, String earlier, String later) {
      return target(state, earlier) != target(state, later)
          && source(earlier) != target(state, later);
    }

    @Override
    public String leftAction(Map<Character, Character> state, String earlier, String later) {
      return source(later) == target(state, earlier)
          ? later.substring(0, later.length() - 1) + source(earlier)
          : later;
    }

    @Override
    public Map<Character, Character> execute(Map<Character, Character> state, String letter) {
      Map<Character, Character> next = new TreeMap<>(state);
      next.put(target(state, letter), state.getOrDefault(source(letter), source(letter)));
      return next;
    }

    static char target(Map<Character, Character> state, String letter) {
      return letter.startsWith("*") ? state.getOrDefault(letter.charAt(1), '?') : letter.charAt(0);
    }

    static char source(String letter) {
      return letter.charAt(letter.length() - 1);
    }
  }

  @Test
  void theRelationMayDependOnTheState() {
    Program<String> stores = StraightLine.of(List.of("*p=1", "*q=2"));
    assertThat(steps(new Machine(), Map.of('p', 'x', 'q', 'y'), stores))
        .containsExactly("*p=1, then *q=2", "*q=2, then *p=1");
    assertThat(steps(new Machine(), Map.of('p', 'x', 'q', 'x'), stores))
        .containsExactly("*p=1, then *q=2");
  }

  @Test
  void anUnstableRelationIsAskedInTheStateOfTheLeftContext() {
    Machine unstable =
        new Machine() {
          @Override
          public boolean stable() {
            return false;
          }
        };
    Program<String> aliased =
        Program.sequence(
            Program.choice(Program.of("p=a"), Program.of("p=b")),
            StraightLine.of(List.of("*p=1", "u=2")));
    Map<Character, Character> pointers = Map.of('p', 'z', 'a', 'u', 'b', 'v');
    assertThat(steps(unstable, pointers, aliased))
        .filteredOn(step -> step.startsWith("u=2"))
        .containsExactly("u=2, then p=b *p=1");
    assertThat(steps(new Machine(), pointers, aliased)).contains("u=2, then (p=a + p=b) *p=1");
    assertThatThrownBy(() -> steps(unstable, pointers, Program.star(aliased)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new WordSemantics<>(unstable))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theLeftActionForwardsAValue() {
    assertThat(steps(new Machine(), Map.of(), StraightLine.of(List.of("y=2", "x=y"))))
        .contains("x=2, then y=2");
  }

  @Test
  void anActionCanForbidALongerChain() {
    // x=y may pass both, but as x=z it may not pass a write of z.
    Machine machine =
        new Machine() {
          @Override
          public boolean mayOvertake(
              Map<Character, Character> state, String earlier, String later) {
            return !(earlier.equals("z=1") && later.equals("x=z"));
          }
        };
    assertThat(steps(machine, Map.of(), StraightLine.of(List.of("z=1", "x=y"))))
        .contains("x=y, then z=1");
    assertThat(steps(machine, Map.of(), StraightLine.of(List.of("z=1", "y=z", "x=y"))))
        .noneMatch(step -> step.startsWith("x="));
  }

  @Test
  void eachWordOfAChoiceOrLoopActsForItself() {
    Program<String> loop = Program.star(Program.choice(Program.of("y=1"), Program.of("z=2")));
    assertThat(steps(new Machine(), Map.of(), Program.sequence(loop, Program.of("x=y"))))
        .filteredOn(step -> step.startsWith("x="))
        .containsExactly("x=y, then (z=2)*", "x=1, then ((y=1 + z=2))* y=1 (z=2)*");
  }

  @Test
  void actionsThatGoRoundInALoopAreRefused() {
    Program<String> loop = Program.star(Program.choice(Program.of("y=z"), Program.of("z=y")));
    assertThatThrownBy(
            () -> steps(new Machine(), Map.of(), Program.sequence(loop, Program.of("x=y"))))
        .hasMessageContaining("cycle");
  }

  @Test
  void theRightActionMarksWhatWasOvertaken() {
    Machine marking =
        new Machine() {
          @Override
          public String rightAction(Map<Character, Character> state, String earlier, String later) {
            return earlier.replace("=", "<" + source(later) + "=");
          }
        };
    List<String> word = List.of("z=3", "y=2", "x=y");
    assertThat(steps(marking, Map.of(), StraightLine.of(word))).contains("x=2, then z<2=3 y<y=2");
    assertThat(new WordSemantics<>(marking).step(Map.of(), word, 2))
        .isEqualTo(new WordSemantics.Reordered<>("x=2", List.of("z<2=3", "y<y=2")));
  }

  @Test
  void aContinuationTakesThePlaceOfItsInstruction() {
    Machine twoSteps =
        new Machine() {
          @Override
          public Program<String> continuation(Map<Character, Character> state, String letter) {
            return letter.equals("t=y") ? Program.of("x=" + state.get('y')) : Program.skip();
          }
        };
    assertThat(steps(twoSteps, Map.of('y', '7'), StraightLine.of(List.of("a=1", "t=y", "b=2"))))
        .contains("t=y, then a=1 x=7 b=2");
  }

  private static List<String> steps(
      Machine machine, Map<Character, Character> state, Program<String> program) {
    return new Semantics<>(machine)
        .steps(state, program).stream()
            .map(step -> step.instruction() + ", then " + step.rest())
            .toList();
  }
}

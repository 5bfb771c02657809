package org.tracecert.formats.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** Positions, refusals and the layout of fences, for While programs. */
class WhileFileTest {
  @Test
  void statesCarryTheirStatements() {
    WhileFile file = file("[x] :=   # why\n  1;\nwhile (r = 0) do {\n  r := [y]\n}");
    assertThat(origins(file))
        .containsExactly(
            new Origin(1, 1, "[x] := 1"),
            new Origin(3, 1, "while (r = 0)"),
            new Origin(4, 3, "r := [y]"),
            new Origin(4, 11, "repeating while (r = 0)"),
            new Origin(5, 2, "the end of the thread"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [x] := 1; r := [y]                   | r := [y] | [x] := 1; fence; r := [y]
          [x] := 1; # a~  r := [y] # b         | r := [y] | [x] := 1; # a~  fence;~  r := [y] # b
          if r = 0 then r := [y]; s := 1       | r := [y] | if r = 0 then { fence; r := [y] }; s := 1
          if r = 0 then r := [y] fi            | r := [y] | if r = 0 then fence; r := [y] fi
          while r = 0 { r := [y]; [x] := 1; }  | repeating while r = 0 | while r = 0 { r := [y]; [x] := 1; fence; }
          while r = 0 { [x] := 1; {} }         | repeating while r = 0 | while r = 0 { [x] := 1; { fence } }
          while r = 0 do r := [y]              | repeating while r = 0 | while r = 0 do { r := [y]; fence }
          while r = 0 do r := [y] + r := 1 od  | repeating while r = 0 | while r = 0 do (r := [y] + r := 1); fence od
          [x] := 1; (r := [y] + r := 1)        | r := [y] + r := 1 | [x] := 1; (fence; { r := [y] + r := 1 })
          """)
  void aFenceKeepsTheLayout(String text, String statement, String expected) {
    WhileFile file = file(text.replace('~', '\n'));
    int state = origins(file).stream().map(Origin::text).toList().indexOf(statement);
    assertThat(file.withFences(List.of(new Place(0, state))))
        .isEqualTo(expected.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          skip; [x] := 2147483648              | 1:7: robust computes with 32-bit integers, and 2147483648
          init [x] = -2147483649; r := [x]     | 1:13: robust computes with 32-bit integers, and -2147483649
          [x] := 1; fence stores               | 1:11: robust has no 'fence stores' under pso
          skip; release [x] := 1               | 1:7: robust has no 'release' under pso
          while [x] = 0 do skip                | 1:7: under pso an expression uses registers only
          """)
  void whatHasNoTranslationIsRefused(String text, String message) {
    assertRefused(text, "program:" + message);
  }

  @Test
  void underTsoStoresKeepTheirOrderAnyway() {
    Input input = Input.ofText("program", "release [x] := -2147483648; fence stores");
    assertThat(new WhileFile(input, Buffering.TSO).program().threads().get(0).transitions())
        .hasSize(2);
  }

  @Test
  void theLimitsAreThoseOfOtherPrograms() {
    assertRefused("[x] := 1 || ".repeat(256) + "skip", "limit of 256 threads");
    assertRefused("[x] := 1" + " + 1".repeat(501), "limit of 500 operators");
    assertRefused(
        IntStream.rangeClosed(0, 1000)
            .mapToObj(r -> "r" + r + " := [x]")
            .collect(Collectors.joining(";")),
        "limit of 1000 registers");
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> file(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static List<Origin> origins(WhileFile file) {
    return Objects.requireNonNull(file.program().source()).get(0);
  }

  private static WhileFile file(String text) {
    return new WhileFile(Input.ofText("program", text), Buffering.PSO);
  }
}

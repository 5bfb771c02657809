package org.tracecert.tests.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.programs.Model;
import org.tracecert.formats.InputException;
import org.tracecert.formats.programs.ProgramText;

/** What programs mean, and what is said about those that are not programs. */
class SyntaxTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      7       @ x := 1 + 2 * 3
      -4      @ x := 1 - 2 - 3
      -4      @ x := -7 / 2
      2       @ x := -7 % 3
      -3      @ y := 3; x := -y;
      18446744073709551616 @ x := 4294967296 * 4294967296
      1,2     @ x := 1 + x := 2
      1,2     @ x := 1 + (x := 2)
      3       @ x := 1 + (2)
      1,5     @ x := 1 + ((y = 0)?; x := 5)
      1,5     @ x := 1 + (y = 0)?; x := 5
      1,2,3   @ x := 1 [] x := 2 or x := 3
      2,3     @ either { x := 1 } or { x := 2 }; x := x + 1
      1       @ (x = 1 || x == 0 && !(y <> 0))?; x := 1
      1       @ (¬ x ≠ 0 ∧ (x ≤ 0 ∨ x ≥ 1))?; x := 1 ∥ skip
      1       @ if true then x := 1 else x := 2
      3       @ if false then x := 1; x := x + 3
      0       @ if x = 1 then if y = 1 then x := 1 else x := 2
      2       @ if (x > 0) { x := 1 } else if (x < 0) { } else { x := 2 }
      5       @ if x = 0 then x := 2; x := x + 3 else x := 9; y := 1 fi
      4       @ while y < 3 do y := y + 1; x := y + 1
      6       @ while y < 3 do y := y + 1; x := x + y od
      6       @ while (y < 3) { y := y + 1; x := x + y } skip
      2       @ while y < 3 do y := y + 1; if y > 1 then x := x + 1 end end
      0,1,2   @ ((x < 2)?; x := x + 1)*
      2,3     @ (x := 1 || x := 2); x := x + 1
      1,2     @ [x] := [x] + 1 || [x] := 1
      1       @ x := 1 + fail
      """)
  void meaning(String values, String program) {
    assertThat(Programs.outcomes(program, Model.SC, "x"))
        .containsExactlyInAnyOrder(values.split(",", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
      SC  @ ""                       @ 1:1: expected a statement, found the end of the program
      SC  @ x = 1                    @ 1:3: expected ':=', found '='
      SC  @ x := 1;~y :=~            @ 2:5: expected an expression, found the end of the program
      SC  @ x := 1~  y := 2          @ 2:3: expected ';', '+', '||' or the end of the program, found 'y'
      SC  @ (x := 1                  @ 1:8: expected ';' or ')'
      SC  @ x := 1 $                 @ 1:8: unexpected character '$'
      SC  @ if x then skip           @ 1:4: expected a condition
      SC  @ x := (y = 1)             @ 1:6: expected a number
      SC  @ (0 < x < 2)?             @ 1:2: expected a number
      SC  @ while x = 0 skip         @ 1:13: expected 'do'
      SC  @ x := 1 / y               @ 1:10: expected a positive constant
      SC  @ [x] := 1; y := x         @ 1:16: both x and [x] are used
      TSO @ x := 1 || r := x         @ 1:16: two threads use x
      TSO @ [x] := [y]               @ 1:8: under tso an expression uses registers only
      TSO @ r := [y] + 1             @ 1:6: under tso an expression uses registers only
      TSO @ fence; (fence || fence)  @ 1:15: under tso, or with [x] variables, '||' is allowed only
      """)
  void errors(Model model, String program, String message) {
    assertThatThrownBy(() -> Programs.read(program.replace('~', '\n'), model))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test:" + message);
  }

  @Test
  void nestingAndSizeAreLimited() {
    List<String> tooMuch =
        List.of(
            "(".repeat(100_000),
            "{".repeat(300),
            "if true then ".repeat(300),
            "x := " + "-".repeat(300),
            "x := 1" + " + 1".repeat(1001),
            "skip;".repeat(10_001),
            "x := " + "9".repeat(400));
    for (String program : tooMuch) {
      assertThatThrownBy(() -> Programs.read(program, Model.SC))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("the limit of");
    }
  }

  @Test
  void registersBelongToTheirThreads() {
    assertThat(Programs.outcomes("r := 1; [x] := r || r := [x]", Model.TSO, "0:r", "1:r"))
        .containsExactlyInAnyOrder("1 0", "1 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x := (1 + y) * -2 - (3 - y) % 4",
        "(not (x = 1 or true) and (y < 2 or not x >= 0))?",
        "fence"
      })
  void instructionsArePrintedAsTheyAreWritten(String instruction) {
    assertThat(ProgramText.instruction(Programs.read(instruction, Model.SC), 0, 80))
        .isEqualTo(instruction);
  }
}

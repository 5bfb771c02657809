package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.programs.ReorderingModel;

/** What each construct of the syntax means. */
class WhileMeaningTest {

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
    assertThat(WhilePrograms.outcomes(program, ReorderingModel.SC, "x"))
        .containsExactlyInAnyOrder(values.split(",", -1));
  }

  @Test
  void registersBelongToTheirThreads() {
    assertThat(
            WhilePrograms.outcomes(
                "r := 1; [x] := r || r := [x]", ReorderingModel.TSO, "0:r", "1:r"))
        .containsExactlyInAnyOrder("1 0", "1 1");
  }
}

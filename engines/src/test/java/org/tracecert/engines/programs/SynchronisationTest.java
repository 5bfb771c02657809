package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.ReorderingModel;

/** What arrays, atomic operations, locks and assertions mean in the source, under every model. */
class SynchronisationTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x r s @ 1 1 0,2 0 1 @ r := cas([x], 0, 1) || s := cas([x], 0, 2)
          x r s @ 2 0 1,1 2 0 @ r := xchg([x], 1) || s := xchg([x], 2)
          x r s @ 8 5 6,8 7 5 @ init [x] = 5; r := faa([x], 1) || s := faa([x], 2)
          x r   @ 4 0         @ r := 4; r := xchg([x], r)
          x m   @ 2 0         @ lock m; r := [x]; [x] := r + 1; unlock m || lock m; s := [x]; [x] := s + 1; unlock m
          r s   @ 0 1,1 0,1 1 @ xchg([x], 1); r := [y] || xchg([y], 1); s := [x]
          r s   @ 7 2         @ array a[2] = {1, 2}; a[i] := 7; i := 1; r := a[0]; s := [a[i]]
          r     @ 5           @ array a[2]; i := 1; a[i] := 5; i := 0; r := a[1 - i]; [x] := r
          a[1]  @ 2           @ array a[2]; i := faa([x], 0); faa(a[i + 1], 1) || faa(a[1], 1)
          r     @ 0,1         @ [x] := 1 || r := [x]; assert r <= 1
          """)
  void finalStates(String variables, String states, String program) {
    for (ReorderingModel model : ReorderingModel.values()) {
      assertThat(WhilePrograms.outcomes(program, model, variables.split(" ")))
          .as("%s", model)
          .containsExactlyInAnyOrder(states.split(","));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          an index on line 2 is out of bounds    @ array a[2]; i := 2;~a[i] := 1; r := [x]
          an index on line 2 is out of bounds    @ array a[2];~r := a[-1]; [x] := 1
          an index on line 1 is out of bounds    @ array a[2]; r := cas(a[2], 0, 1)
          an index on line 2 is out of bounds    @ array a[2]; [x] := 2 || i := [x];~r := a[i]
          on line 2 releases a lock that it does @ lock m ||~unlock m
          on line 2 releases a lock that it does @ lock m; unlock m;~unlock m
          the assertion on line 3 does not hold  @ [x] := 1 || r := [x];~assert r < 2;~assert r < 1
          no assertion fails                     @ array a[2]; i := 2; if i < 2 then r := a[i]
          no assertion fails                     @ lock m; lock m; assert false
          """)
  void failures(String statement, String program) {
    for (ReorderingModel model : ReorderingModel.values()) {
      assertThat(Checker.check(WhilePrograms.explore(program.replace('~', '\n'), model, true)))
          .contains(statement);
    }
  }

  /** Only these models let an expression read memory, or a thread start threads. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          no assertion fails @ array a[2]; while i < 2 and a[i] = 0 do i := i + 1
          no assertion fails @ array a[2]; i := 2; assert i = 2 or a[i] = 0
          out of bounds      @ array a[2]; while a[i] = 0 do i := i + 1
          out of bounds      @ array a[2]; while a[i] = 0 and i < 2 do i := i + 1
          out of bounds      @ array a[2] = {2, 0}; x := a[a[i]]
          no assertion fails @ lock m; (x := 1 || y := 1); unlock m
          releases a lock    @ lock m; (x := 1 || unlock m)
          """)
  void conditionsStopEarlyAndAForkKeepsItsLocks(String statement, String program) {
    for (ReorderingModel model : List.of(ReorderingModel.SC, ReorderingModel.WHILE)) {
      assertThat(Checker.check(WhilePrograms.explore(program, model, true))).contains(statement);
    }
  }

  /** Each program shows a reordering that the assertion in its middle must leave possible. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          WHILE @ 1 0 @ [x] := 1; assert t = 0; [y] := 1 || r := [y]; fence; s := [x]
          ARMV8 @ 1 0 @ [x] := 1; assert t = 0; [y] := 1 || r := [y]; fence; s := [x]
          TSO   @ 0 0 @ [x] := 1; assert t = 0; r := [y] || [y] := 1; fence; s := [x]
          TSO   @ 0 0 @ array a[2]; a[i] := 1; if i = 0 then r := a[i + 1] || a[1] := 1; fence; s := [a[0]]
          """)
  void anAssertionHidesNoReordering(ReorderingModel model, String outcome, String program) {
    assertThat(WhilePrograms.outcomes(program, model, "r", "s")).contains(outcome);
  }
}

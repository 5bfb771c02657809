package org.tracecert.formats.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;

/** What is said about texts that are not programs, and how instructions are printed. */
class WhileSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
      SC  @ ""                       @ 1:1: expected a statement, found the end of the program
      SC  @ init [x] = 0; x := 1 || r := x @ 1:15: both x and [x] are used
      SC  @ init [y] = 0; [x] := 1   @ 1:7: the program has no variable y
      TSO @ r := s~[y] := 1          @ 2:1: expected ';'
      TSO @ assert r < 2~||~s = 0    @ 3:3: expected ':=', found '='
      TSO @ r := 1 + (faa([x], 1))   @ 1:11: 'faa' is no part of an expression
      TSO @ assert r = 1 or cas([x], 0, 1) @ 1:17: 'cas' is no part of an expression
      TSO @ lock m~[y] := 1          @ 2:1: expected ';'
      TSO @ r := CAS([x], 0, 1)      @ 1:6: While has no functions; the atomic operations are
      TSO @ fetch_add([x], 1)        @ 1:1: While has no functions; the atomic operations are
      TSO @ await [x] = 1            @ 1:1: While has no such statement with 'await'; the test
      TSO @ skip; release(m)         @ 1:7: While has no such statement with 'release'; a lock
      TSO @ [x] := 1; mfence; skip   @ 1:11: While has no such statement with 'mfence'; write 'fence'
      SC  @ int a[4]; a[0] := 1      @ 1:1: While has no such statement with 'int'; only arrays
      SC  @ do { skip } while x = 0  @ 1:1: While has no such statement with 'do'; loops
      SC  @ thread { skip }          @ 1:1: While has no such statement with 'thread'; threads
      SC  @ x := 1 /* open           @ 1:8:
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
      SC  @ a[0] := 1                @ 1:1: a is no array; declare it at the top
      SC  @ array a[2]; a := 1       @ 1:13: a is used as an array, and here without an index
      SC  @ array a[0]; skip         @ 1:9: an array has at least one cell
      SC  @ array a[2], a[2]; skip   @ 1:13: the array a is declared twice
      SC  @ array a[2] = {1}; skip   @ 1:14: expected one value for each of the 2 cells, found 1
      SC  @ array a[2]~a[0] := 1     @ 2:1: expected ',' or ';'
      SC  @ skip; array a[2];        @ 1:7: declarations stand at the top
      SC  @ init y = 1; x := 1       @ 1:6: the program has no variable y
      SC  @ init x = 1, x = 2; skip  @ 1:13: x is given twice
      SC  @ lock m; m := 0           @ 1:9: m is used as a lock and a variable
      SC  @ m := 0; lock m           @ 1:14: m is used as a lock and a variable
      SC  @ r := cas(x, 0)           @ 1:14: expected ',' and the new value
      SC  @ r := 1 + faa(x, 1)       @ 1:10: 'faa' is no part of an expression
      SC  @ if cas(x, 0, 1) = 1 {}   @ 1:4: 'cas' is no part of an expression
      SC  @ assert x                 @ 1:8: expected a condition
      TSO @ r := xchg(x, 1)          @ 1:11: expected a shared variable
      TSO @ [y] := faa([x], 1)       @ 1:1: the result of 'faa' needs a register
      TSO @ release r := 1           @ 1:9: expected a shared variable after 'release'
      TSO @ array a[2]; r := a[[i]]  @ 1:20: under tso an expression uses registers only
      ARMV8 @ assert [x] = 0         @ 1:8: under armv8 an expression uses registers only
      TSO @ fence; (fence || fence)  @ 1:15: under tso, or with [x] variables, '||' is allowed only
      """)
  void errors(ReorderingModel model, String program, String message) {
    assertThatThrownBy(() -> read(program.replace('~', '\n'), model))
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
            "array a[1000], b[25]; skip",
            "array a[1]; x := " + "a[".repeat(33) + "x" + "]".repeat(33),
            "l: ".repeat(300) + "skip",
            "x := " + "9".repeat(400));
    for (String program : tooMuch) {
      assertThatThrownBy(() -> read(program, ReorderingModel.SC))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("the limit of");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x := (1 + y) * -2 - (3 - y) % 4",
        "(not (x = 1 or true) and (y < 2 or not x >= 0))?",
        "fence",
        "assert x = 1 or y < 2"
      })
  void instructionsArePrintedAsTheyAreWritten(String instruction) {
    assertThat(ProgramText.instruction(read(instruction, ReorderingModel.SC), 0, 80))
        .isEqualTo(instruction);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "array", "init", "assert", "lock", "unlock", "cas", "xchg", "faa", "isb", "acquire",
        "release", "loads"
      })
  void aWordOfAStatementIsStillAVariable(String word) {
    String text = "W := 1; x := W; x := x + W - 1; x := x + W; (W = 1)? + W := 2 || fence; W := 3";
    assertThat(read(text.replace("W", word), ReorderingModel.SC))
        .usingRecursiveComparison()
        .ignoringFields("variables")
        .isEqualTo(read(text, ReorderingModel.SC));
  }

  @Test
  void otherSpellingsGiveTheSameProgram() {
    String text = "lock(m); /* a\n comment */ thread := 4 / 2; // another\nunlock(m)";
    assertThat(read(text, ReorderingModel.SC))
        .isEqualTo(read("lock m;\nthread := 4 / 2;\nunlock m", ReorderingModel.SC));
  }

  @Test
  void theTreeKeepsWhereEachStatementStands() {
    String text = "r := [x];\nif r = 1 then\n  ok := cas([x], r, 2) || assert s = 0 || s = 1";
    WhileSource source = WhileReader.loadsAndStores(Input.ofText("test", text), "tso");
    SourceStatement.If branch =
        (SourceStatement.If) ((SourceStatement.Sequence) source.threads().get(0)).parts().get(1);
    assertThat(List.of(branch.then(), source.threads().get(1)))
        .map(SourceStatement::span)
        .map(span -> span.line() + ": " + text.substring(span.start(), span.end()))
        .containsExactly("3: ok := cas([x], r, 2)", "3: assert s = 0 || s = 1");
    assertThat(source.variables())
        .filteredOn(WhileSource.Variable::shared)
        .map(WhileSource.Variable::name)
        .containsExactly("x");
  }

  private static ProgramProblem read(String text, ReorderingModel model) {
    return WhileReader.read(Input.ofText("test", text), model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          array a[2]; a[2] := 1                           @ 1:15: warning: this index is out of bounds
          init x = 1; x := 2; [y] := x || [z] := x        @ 1:40: warning: 'x' is this thread's own register
          while i < 3 do~  i := i + 1;~  n := n + 1       @ 3:3: warning: this statement is indented, but is outside the loop
          while i < 3 do i := i + 1;~   n := n + 1        @ 2:4: warning: this statement is indented, but is outside the loop
          while i < 3 do~\ti := i + 1; n := 1             @ 2:14: warning: this statement is indented, but is outside the loop
          if true then~  x := 1~else~  x := 2;~  y := 2   @ 5:3: warning: this statement is indented, but is outside the 'if'
          if true then~  if false then x := 1~else x := 2 @ 3:1: warning: this 'else' belongs to the inner 'if' on line 2
          x := 5;~x := 1 || r := x                        @ 1:1: warning: this statement is part of one thread, and does not run before
          x := 5; { x := 1 } || { r := x }                @ 1:1: warning: this statement is part of one thread, and does not run before
          x := 1 || x := 2;~r := x                        @ 2:1: warning: this statement is part of one thread, and does not wait
          flag := 1 || r := flga                          @ 1:19: warning: nothing sets 'flga', so it is always 0; is 'flag' meant?
          count := 1; cuont := count + 1                  @ 1:13: warning: 'cuont' occurs only here; is 'count' meant?
          r := 1; [x] := r || [y] := r                    @ 1:28: warning: this thread never sets its own register 'r'
          x := 1 --comment                                @ 1:10: warning: nothing sets 'comment'
          """)
  void warnings(String program, String message) {
    assertThat(warningsOf(program)).singleElement().asString().startsWith("test:" + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while i < 3 do~  i := i + 1;~n := 1",
        "while i < 3 do i := i + 1; n := 1",
        "while i < 3 do {~  i := i + 1;~  n := 1~}",
        "while i < 3 do~  i := i + 1;~  n := 1~od",
        "{~  while i < 3 do~    i := i + 1;~  n := 1;~}",
        "if true then x := 1~else if false then x := 2~else x := 3;~y := x",
        "   x := 1;~   r := y~|| if x = 0 then y := 1;~   s := x",
        "x := 1; r := y || y := 1;~                  s := x",
        "caf\u00e9 := 1; r := cafe\u0301"
      })
  void noFalseAlarm(String program) {
    assertThat(warningsOf(program)).isEmpty();
  }

  private static List<String> warningsOf(String program) {
    Input input = Input.ofText("test", program.replace('~', '\n'));
    WhileReader.read(input, ReorderingModel.SC);
    return input.warnings().stream().map(Warning::text).toList();
  }
}
